package io.yardmaster.orders.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.vertx.core.buffer.Buffer;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Message;
import io.yardmaster.orders.book.StatusChange;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** The JSON in the database's columns. */
final class Documents {
  private static final ObjectMapper WHOLE = mapper();
  private static final ObjectMapper TERSE = terse();

  private Documents() {}

  private static ObjectMapper mapper() {
    return JsonMapper.builder()
        // During a rolling upgrade, a newer replica may have written fields that are not known.
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .build();
  }

  /** Leaves out what a missing field is read as anyway: null, and a primitive's 0 or false. */
  private static ObjectMapper terse() {
    ObjectMapper mapper = mapper().setDefaultPropertyInclusion(Include.NON_NULL);
    for (Class<?> type : List.of(double.class, long.class, int.class, boolean.class)) {
      mapper
          .configOverride(type)
          .setInclude(JsonInclude.Value.construct(Include.NON_DEFAULT, null));
    }
    return mapper;
  }

  static String write(Object value) {
    return new String(bytes(TERSE, value), UTF_8);
  }

  /** As the public topic has them, with every field. */
  static Buffer packChanges(List<StatusChange> changes) {
    return PackedLines.pack(changes.stream().map(change -> bytes(WHOLE, change)).toList());
  }

  static Buffer packMessages(List<? extends Message> messages) {
    return PackedLines.pack(messages.stream().map(Wire::encode).toList());
  }

  /** Going by way of bytes escapes lone surrogates, which a text column cannot hold. */
  private static byte[] bytes(ObjectMapper mapper, Object value) {
    try {
      return mapper.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <T> T read(String document, Class<T> type) {
    try {
      return WHOLE.readValue(document, type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <T> List<T> readAll(List<String> documents, Class<T> type) {
    return documents.stream().map(document -> read(document, type)).toList();
  }

  static List<StatusChange> unpackChanges(byte[] packed) {
    return PackedLines.unpack(packed).stream()
        .map(line -> read(new String(line, UTF_8), StatusChange.class))
        .toList();
  }

  /** Each is decoded only as it is reached, since the objects take more room than the text. */
  static Stream<Message.Progress> unpackEntries(byte[] packed) {
    return PackedLines.unpack(packed).stream().map(line -> (Message.Progress) Wire.decode(line));
  }
}
