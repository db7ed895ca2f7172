package io.yardmaster.orders.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Message;
import io.yardmaster.orders.book.StatusChange;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;

/** The JSON in the database's text columns. */
final class Documents {
  // During a rolling upgrade, a newer replica may have written fields that this one does not know.
  private static final ObjectMapper JSON =
      JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();

  private Documents() {}

  /** One line. Going by way of bytes escapes lone surrogates, which a text column cannot hold. */
  static String write(Object value) {
    try {
      return new String(JSON.writeValueAsBytes(value), UTF_8);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String write(Message message) {
    return new String(Wire.encode(message), UTF_8);
  }

  static String writeLines(List<StatusChange> changes) {
    return changes.stream().map(Documents::write).collect(Collectors.joining("\n"));
  }

  static <T> T read(String document, Class<T> type) {
    try {
      return JSON.readValue(document, type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
