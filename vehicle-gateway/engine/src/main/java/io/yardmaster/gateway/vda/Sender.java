package io.yardmaster.gateway.vda;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;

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

  static String text(JsonNode message, String field) {
    if (!message.path(field).isTextual()) {
      throw new BadInputException(Quote.of(field) + " is missing, or is not text");
    }
    return message.path(field).textValue();
  }
}
