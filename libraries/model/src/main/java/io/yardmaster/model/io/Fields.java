package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Ids;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Strict access to the fields of one JSON object. Whatever is unknown, missing, of the wrong type
 * or out of range is refused by name. A null stands for an absent field.
 */
public final class Fields {
  private final JsonNode object;

  private Fields(JsonNode object) {
    this.object = object;
  }

  /** Refuses anything but an object whose fields are all known. */
  public static Fields of(JsonNode value, Collection<String> known) {
    if (!value.isObject()) {
      throw new BadInputException("expected an object in braces, but found " + describe(value));
    }
    for (Map.Entry<String, JsonNode> field : value.properties()) {
      if (!known.contains(field.getKey())) {
        throw new BadInputException(Quote.unknown("field", field.getKey(), known));
      }
    }
    return new Fields(value);
  }

  public boolean has(String name) {
    return object.hasNonNull(name);
  }

  /** A required field, of any type. */
  public JsonNode value(String name) {
    if (!has(name)) {
      throw new BadInputException(label(name) + " is missing");
    }
    return object.get(name);
  }

  public String id(String name) {
    return Ids.check(label(name), text(name, value(name)));
  }

  public @Nullable String optionalId(String name) {
    return has(name) ? id(name) : null;
  }

  /** An optional list of ids, without repeats. */
  public List<String> ids(String name) {
    return texts(name).map(id -> Ids.check("an entry of " + label(name), id)).toList();
  }

  public double number(String name, Range range) {
    JsonNode value = value(name);
    if (!value.isNumber()) {
      throw wrongType(name, "a number", value);
    }
    return range.check(label(name), value.doubleValue());
  }

  public double number(String name, Range range, double otherwise) {
    return has(name) ? number(name, range) : otherwise;
  }

  public @Nullable Double optionalNumber(String name, Range range) {
    return has(name) ? number(name, range) : null;
  }

  public int integer(String name, int least, int most, int otherwise) {
    double number = number(name, new Range(least, most), otherwise);
    if (number != Math.rint(number)) {
      throw wrongType(name, "a whole number", value(name));
    }
    return (int) number;
  }

  /** Seconds on the site's clock, or an RFC 3339 timestamp. One before the clock began is 0. */
  public double time(String name, Timestamps timestamps) {
    JsonNode value = value(name);
    if (!value.isTextual()) {
      return number(name, Range.TIME);
    }
    double seconds;
    try {
      Instant moment = OffsetDateTime.parse(value.textValue().replace(' ', 'T')).toInstant();
      if (Math.abs(moment.getEpochSecond()) > 1e12) {
        throw new BadInputException("the year is out of range");
      }
      seconds = timestamps.secondsAt(moment);
    } catch (DateTimeParseException fault) {
      throw wrongType(
          name,
          timestamps.equals(Timestamps.REFUSED)
              ? "a number of seconds"
              : "a number of seconds, or a timestamp with a zone like 2027-04-03T08:30:00Z",
          value);
    } catch (BadInputException fault) {
      throw fault.at(label(name));
    }
    return Range.TIME.check(label(name), Math.max(0, seconds));
  }

  public double time(String name, Timestamps timestamps, double otherwise) {
    return has(name) ? time(name, timestamps) : otherwise;
  }

  /** False if absent. */
  public boolean flag(String name) {
    if (has(name) && !value(name).isBoolean()) {
      throw wrongType(name, "true or false", value(name));
    }
    return object.path(name).booleanValue();
  }

  /** One of an enum's constants, spelt in lower case. */
  public <E extends Enum<E>> E choice(String name, E otherwise) {
    return has(name)
        ? constant(name, text(name, value(name)), otherwise.getDeclaringClass())
        : otherwise;
  }

  <E extends Enum<E>> E requiredChoice(String name, Class<E> type) {
    return constant(name, text(name, value(name)), type);
  }

  public <E extends Enum<E>> List<E> choices(String name, Class<E> type) {
    return texts(name).map(text -> constant(name, text, type)).toList();
  }

  /** Reads an optional field, and adds its name to whatever the reader refuses. */
  public <T> @Nullable T optional(String name, Function<JsonNode, T> reader) {
    try {
      return has(name) ? reader.apply(value(name)) : null;
    } catch (BadInputException fault) {
      throw fault.at(name);
    }
  }

  /** Reads an optional array, and adds the entry's place to whatever the reader refuses. */
  public <T> List<T> list(String name, int limit, Function<JsonNode, T> reader) {
    List<T> entries = new ArrayList<>();
    for (JsonNode entry : array(name, limit)) {
      try {
        entries.add(reader.apply(entry));
      } catch (BadInputException fault) {
        String id = entry.path("id").textValue();
        boolean named =
            id == null || String.valueOf(fault.getMessage()).contains(Quote.of(id) + ":");
        throw fault.at(
            name + "[" + entries.size() + "]" + (named ? "" : " (" + Quote.of(id) + ")"));
      }
    }
    return entries;
  }

  /** How a constant is spelt in files. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private JsonNode array(String name, int limit) {
    JsonNode value = object.path(name);
    if (has(name) && !value.isArray()) {
      throw wrongType(name, "a list in square brackets", value);
    }
    if (value.size() > limit) {
      throw new BadInputException(
          label(name) + " has " + value.size() + " entries; the limit is " + limit);
    }
    return value;
  }

  private Stream<String> texts(String name) {
    return array(name, Limits.LIST_LENGTH).valueStream().map(entry -> text(name, entry)).distinct();
  }

  private static String text(String name, JsonNode value) {
    if (!value.isTextual()) {
      throw wrongType(name, "text in quotes", value);
    }
    return value.textValue();
  }

  private static <E extends Enum<E>> E constant(String name, String text, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (spelling(constant).equals(text)) {
        return constant;
      }
    }
    List<String> known = Stream.of(type.getEnumConstants()).map(Fields::spelling).toList();
    throw new BadInputException(
        label(name)
            + " takes one of "
            + String.join(", ", known)
            + ", but found "
            + Quote.of(text));
  }

  private static BadInputException wrongType(String name, String expected, JsonNode found) {
    return new BadInputException(
        label(name) + " takes " + expected + ", but found " + describe(found));
  }

  static String describe(JsonNode value) {
    return switch (value.getNodeType()) {
      case OBJECT -> "an object";
      case ARRAY -> "a list";
      case STRING -> "the text " + Quote.of(value.textValue());
      case NUMBER -> "the number " + value.asText();
      case MISSING -> "nothing";
      default -> value.asText();
    };
  }

  private static String label(String name) {
    return '"' + name + '"';
  }

  /** The known names, with those that a caller reads by itself. */
  static List<String> join(List<String> known, Collection<String> extra) {
    return Stream.concat(known.stream(), extra.stream().sorted()).toList();
  }
}
