package io.yardmaster.messaging;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The format of a {@link Message} on Kafka: {@code {"version": 1, "message": {"type": …}}}.
 *
 * <p>Readers skip fields that they do not know, so an optional field can be added within a version.
 * Any other change needs a new version, and logs of all earlier ones must stay readable.
 */
public final class Wire {
  private static final int VERSION = 1;
  private static final String CHECKPOINT_HEADER = "checkpoint";

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .registerSubtypes(Stream.of(Message.class, Fact.class).flatMap(Wire::kinds).toList())
          .annotationIntrospector(new RequiredFields())
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  record Envelope(int version, Message message) {}

  private Wire() {}

  static Stream<Class<?>> kinds(Class<?> type) {
    return type.isSealed()
        ? Stream.of(type.getPermittedSubclasses()).flatMap(Wire::kinds)
        : Stream.of(type);
  }

  /**
   * Whether a value begins as {@link #encode} begins a message of this kind. It lets a reader skip
   * what is meant for others without parsing it.
   */
  public static boolean startsAs(Class<? extends Message> kind, byte @Nullable [] value) {
    byte[] start =
        ("{\"version\":" + VERSION + ",\"message\":{\"type\":\"" + kind.getSimpleName() + "\"")
            .getBytes(StandardCharsets.UTF_8);
    return value != null
        && value.length >= start.length
        && Arrays.equals(value, 0, start.length, start, 0, start.length);
  }

  /** The record that carries a message about this site. */
  public static ProducerRecord<String, byte[]> record(String site, Message message) {
    var record = new ProducerRecord<>(Topics.name(message.topic()), site, encode(message));
    if (message instanceof Message.Progress entry && entry.isCheckpoint()) {
      record.headers().add(CHECKPOINT_HEADER, new byte[0]);
    }
    return record;
  }

  /** Whether the record with these headers is a log entry from which a follower can start. */
  public static boolean isCheckpoint(Headers headers) {
    return headers.lastHeader(CHECKPOINT_HEADER) != null;
  }

  public static byte[] encode(Message message) {
    try {
      return JSON.writeValueAsBytes(new Envelope(VERSION, message));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a record's value.
   *
   * @throws BadInputException if it is not a whole message of a known version
   */
  public static Message decode(byte @Nullable [] value) {
    if (value == null) {
      throw unreadable("the record has no value");
    }
    try {
      checkVersion(value);
      return JSON.readValue(value, Envelope.class).message();
    } catch (JsonProcessingException e) {
      throw unreadable(e.getOriginalMessage());
    } catch (IOException e) {
      throw unreadable(e.toString());
    }
  }

  /** Whether a value has a version, or names a type, that only a later release can know. */
  public static boolean isTooNew(byte @Nullable [] value) {
    if (value == null) {
      return false;
    }
    try {
      JsonNode envelope = JSON.readTree(value);
      int version = envelope.path("version").asInt();
      if (version == VERSION) {
        JSON.treeToValue(envelope, Envelope.class);
      }
      return version > VERSION;
    } catch (IOException e) {
      return e instanceof InvalidTypeIdException unknown && unknown.getTypeId() != null;
    }
  }

  private static void checkVersion(byte[] value) throws IOException {
    try (JsonParser parser = JSON.createParser(value)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw unreadable("it is not a JSON object");
      }
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        if (name.equals("version")) {
          if (parser.getValueAsInt() != VERSION) {
            throw unreadable(
                "it has version " + parser.getText() + ", and this release reads " + VERSION);
          }
          return;
        }
        parser.skipChildren();
      }
      throw unreadable("it has no version");
    }
  }

  private static BadInputException unreadable(String cause) {
    return new BadInputException("unreadable message: " + cause.replaceAll("\\s+", " "));
  }
}
