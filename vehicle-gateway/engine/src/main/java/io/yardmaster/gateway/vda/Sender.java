package io.yardmaster.gateway.vda;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a vehicle names itself. We answer it under the same names.
 *
 * @param prefix its topics, without their last level
 */
public record Sender(String prefix, String manufacturer, String serialNumber, String version) {
  /**
   * Reads a message's header.
   *
   * @throws BadInputException if it lacks a field, or has a version that we do not speak
   */
  public static Sender of(String prefix, JsonNode message, Dialect dialect) {
    String version = dialect.version() != null ? dialect.version() : text(message, "version");
    Version.of(version);
    return new Sender(
        prefix, text(message, "manufacturer"), text(message, "serialNumber"), version);
  }

  /** What a vehicle is presumably called, if its topic has no wildcard and is in standard form. */
  public static @Nullable Sender guess(TopicFilter filter, Dialect dialect) {
    List<String> levels = List.of(filter.pattern().split("/", -1));
    if (levels.size() < 3 || levels.contains("+")) {
      return null;
    }
    String major = levels.get(levels.size() - 3).equals("v3") ? "3.0.0" : "2.0.0";
    return new Sender(
        filter.pattern(),
        levels.get(levels.size() - 2),
        filter.serial(),
        Objects.requireNonNullElse(dialect.version(), major));
  }

  static String text(JsonNode message, String field) {
    if (!message.path(field).isTextual()) {
      throw new BadInputException(Quote.of(field) + " is missing, or is not text");
    }
    return message.path(field).textValue();
  }
}
