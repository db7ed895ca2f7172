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
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.internal.Since;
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
 * <p>Readers skip fields that they do not know, so a field that is safe to ignore can be added
 * within a version. Any other is marked {@link Since}. A message is written with the lowest version
 * that has all that it holds, and logs of all earlier versions must stay readable.
 */
public final class Wire {
  private static final int FIRST_VERSION = 1;
  private static final int LATEST_VERSION = 2;
  private static final String BEFORE_VERSION = "{\"version\":";

  // The version is one digit at a fixed place, so it can be set once the message is written.
  private static final int VERSION_AT = BEFORE_VERSION.length();
  private static final String CHECKPOINT_HEADER = "checkpoint";

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .registerSubtypes(Stream.of(Message.class, Fact.class).flatMap(Wire::kinds).toList())
          .addModule(new SimpleModule().setSerializerModifier(new NeededVersion.Watch()))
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
        (BEFORE_VERSION + FIRST_VERSION + ",\"message\":{\"type\":\"" + kind.getSimpleName() + "\"")
            .getBytes(StandardCharsets.UTF_8);
    if (value == null || value.length < start.length || !isKnown(value[VERSION_AT] - '0')) {
      return false;
    }
    start[VERSION_AT] = value[VERSION_AT];
    return Arrays.equals(value, 0, start.length, start, 0, start.length);
  }

  private static boolean isKnown(int version) {
    return version >= FIRST_VERSION && version <= LATEST_VERSION;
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
      NeededVersion needed = new NeededVersion(FIRST_VERSION);
      byte[] value =
          needed.watching(JSON.writer()).writeValueAsBytes(new Envelope(FIRST_VERSION, message));
      value[VERSION_AT] = (byte) ('0' + needed.version());
      return value;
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
      if (isKnown(version)) {
        JSON.treeToValue(envelope, Envelope.class);
      }
      return version > LATEST_VERSION;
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
          if (!isKnown(parser.getValueAsInt())) {
            throw unreadable(
                "it has version "
                    + parser.getText()
                    + ", and this release reads up to "
                    + LATEST_VERSION);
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
