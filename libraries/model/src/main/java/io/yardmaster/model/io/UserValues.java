package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Ids;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Reads and writes {@code metadata} and {@code parameters}, whose names are the user's own. */
final class UserValues {
  private UserValues() {}

  static Map<String, String> metadata(Fields owner) {
    return Objects.requireNonNullElse(
        owner.optional("metadata", value -> entries(value, UserValues::text)), Map.of());
  }

  static Map<String, Object> parameters(Fields owner) {
    return Objects.requireNonNullElse(
        owner.optional("parameters", UserValues::parametersOf), Map.of());
  }

  static void putIfAny(ObjectNode owner, String name, Map<String, ?> values) {
    if (!values.isEmpty()) {
      owner.set(name, Json.tree(values));
    }
  }

  private static Map<String, Object> parametersOf(JsonNode value) {
    requireLength(value.toString(), Limits.PARAMETERS_LENGTH, "as JSON they have");
    return entries(value, entry -> plain(entry, 1));
  }

  /** A null stands for an absent entry, as it does for a field. */
  private static <T> Map<String, T> entries(JsonNode object, Function<JsonNode, T> reader) {
    if (!object.isObject()) {
      throw new BadInputException(
          "expected an object in braces, but found " + Fields.describe(object));
    }
    Map<String, T> entries = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : object.properties()) {
      String name = Ids.check("a name", entry.getKey());
      try {
        if (!entry.getValue().isNull()) {
          entries.put(name, reader.apply(entry.getValue()));
        }
      } catch (BadInputException fault) {
        throw fault.at(Quote.of(name));
      }
      Limits.requireAtMost(entries.size(), Limits.NAMED_VALUES, "entries");
    }
    return entries;
  }

  private static String text(JsonNode value) {
    if (!value.isTextual()) {
      throw new BadInputException("expected text in quotes, but found " + Fields.describe(value));
    }
    return requireLength(value.textValue(), Limits.METADATA_LENGTH, "it has");
  }

  private static Object plain(JsonNode value, int depth) {
    if (value.isContainerNode()) {
      Limits.requireAtMost(depth, Limits.PARAMETER_LEVELS, "levels of lists and objects");
      return value.isArray()
          ? value.valueStream().map(entry -> plain(entry, depth + 1)).toList()
          : entries(value, entry -> plain(entry, depth + 1));
    } else if (value.isNumber()) {
      if (value.isIntegralNumber()
          ? !value.canConvertToLong()
          : !Double.isFinite(value.asDouble())) {
        throw new BadInputException("the number is too large; write it as text in quotes");
      }
      return value.numberValue();
    } else if (value.isNull()) {
      throw new BadInputException("a list must not hold null");
    }
    return value.isBoolean() ? (Object) value.booleanValue() : value.asText();
  }

  private static String requireLength(String text, int limit, String subject) {
    if (text.length() > limit) {
      throw new BadInputException(
          subject + " " + text.length() + " characters; the limit is " + limit);
    }
    return text;
  }
}
