package io.yardmaster.model.layout;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.Fields;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.Line;
import io.yardmaster.model.validation.Ids;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tolerant access to one object of another tool's file, the counterpart of {@link Fields}. Numbers,
 * flags and ids may be text or not, and a list of one may lack its brackets. A field can be read
 * once; those that never are end up in {@link Ignored}.
 */
final class Part {
  private static final Set<String> ABSENT = Set.of("", "none", "null", "nan", "n/a");

  private final ObjectNode fields;
  private final Ignored ignored;
  private final @Nullable Part parent;
  private String place;

  private Part(JsonNode value, String kind, String place, @Nullable Part parent, Ignored ignored) {
    this.place = place;
    this.parent = parent;
    this.ignored = ignored;
    fields = value instanceof ObjectNode object ? object : Json.object();
    if (!value.isObject() && !isAbsent(value)) {
      throw fault("expected named fields, but found " + describe(value));
    }
    if (!fields.isEmpty()) {
      ignored.watch(kind, fields);
    }
  }

  static Part root(JsonNode file, Ignored ignored) {
    return new Part(file, "the file", "", null, ignored);
  }

  /** Exporters write a missing value in many ways. */
  static boolean isAbsent(JsonNode value) {
    return value.isMissingNode()
        || value.isNull()
        || (value.isDouble() && !Double.isFinite(value.doubleValue()))
        || (value.isTextual() && ABSENT.contains(value.asText().strip().toLowerCase(Locale.ROOT)));
  }

  boolean has(String name) {
    return !isAbsent(fields.path(name));
  }

  /** Drops fields that only repeat what is read elsewhere. */
  void skip(String... names) {
    fields.remove(List.of(names));
  }

  /** The required id by which messages then name this part. */
  String ownId(String name) {
    String id = id(name);
    place += " (" + Quote.of(id) + ")";
    return id;
  }

  String id(String name) {
    if (!fields.hasNonNull(name)) {
      throw fault(Quote.of(name) + " is missing");
    }
    return checkedId(name, take(name));
  }

  @Nullable String optionalId(String name) {
    JsonNode value = take(name);
    return isAbsent(value) ? null : checkedId(name, value);
  }

  List<String> ids(String name) {
    return entries(name).stream().map(entry -> checkedId(name, entry)).toList();
  }

  /** Empty if absent. */
  String text(String name) {
    JsonNode value = take(name);
    return isAbsent(value) ? "" : value.asText().strip();
  }

  double number(String name, Range range) {
    if (!has(name)) {
      throw fault(Quote.of(name) + " is missing");
    }
    return number(name, range, 0);
  }

  double number(String name, Range range, double otherwise) {
    JsonNode value = take(name);
    return isAbsent(value) ? otherwise : checkedNumber(name, value, range);
  }

  double[] numbers(String name, Range range) {
    return entries(name).stream().mapToDouble(entry -> checkedNumber(name, entry, range)).toArray();
  }

  /** False if absent. */
  boolean flag(String name) {
    String text = text(name);
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0", "" -> false;
      default -> throw fault(Quote.of(name) + " takes true or false, but found " + Quote.of(text));
    };
  }

  /** One with no fields if absent. */
  Part part(String name) {
    List<JsonNode> entries = entries(name);
    return child(entries.isEmpty() ? Json.object() : entries.get(0), name, name);
  }

  List<Part> parts(String name) {
    return list(name, entry -> entry);
  }

  /** The values of an object whose keys are the user's names. */
  Map<String, Part> partsByName(String name) {
    Map<String, Part> parts = new LinkedHashMap<>();
    Part holder = part(name);
    for (String key : holder.fields.propertyStream().map(Map.Entry::getKey).toList()) {
      holder.placed(() -> Ids.check("a name", key));
      parts.put(key, holder.child(holder.take(key), name, Quote.of(key)));
    }
    return parts;
  }

  /** The keys of an object whose values do not matter. */
  Set<String> keys(String name) {
    return take(name).propertyStream().map(Map.Entry::getKey).collect(Collectors.toSet());
  }

  /** A list of {@code name} and {@code value} pairs, as the fields of one part. */
  Part properties(String name) {
    ObjectNode pairs = Json.object();
    entries(name).forEach(pair -> pairs.set(pair.path("name").asText().strip(), pair.get("value")));
    return child(pairs, name, name);
  }

  /** A list whose entries become objects by a rule of their format. */
  List<Part> list(String name, Function<JsonNode, JsonNode> asObject) {
    List<Part> parts = new ArrayList<>();
    for (JsonNode entry : entries(name)) {
      parts.add(child(asObject.apply(entry), name, name + "[" + parts.size() + "]"));
    }
    return parts;
  }

  BadInputException fault(String cause) {
    String placedCause = place.isEmpty() ? cause : place + ": " + cause;
    return parent == null ? new BadInputException(placedCause) : parent.fault(placedCause);
  }

  /** Runs a check, and adds this part's place to whatever it refuses. */
  <T> T placed(Supplier<T> check) {
    try {
      return check.get();
    } catch (BadInputException refusal) {
      throw fault(String.valueOf(refusal.getMessage()));
    }
  }

  private Part child(JsonNode value, String kind, String childPlace) {
    return new Part(value, kind, childPlace, this, ignored);
  }

  private JsonNode take(String name) {
    JsonNode value = fields.path(name);
    fields.remove(name);
    return value;
  }

  private List<JsonNode> entries(String name) {
    JsonNode value = take(name);
    if (value.isArray()) {
      return value.valueStream().toList();
    }
    return isAbsent(value) ? List.of() : List.of(value);
  }

  private String checkedId(String name, JsonNode value) {
    if (value.isContainerNode() || value.isNull()) {
      throw fault(Quote.of(name) + " takes text, but found " + describe(value));
    }
    return placed(() -> Ids.check(Quote.of(name), value.asText()));
  }

  private double checkedNumber(String name, JsonNode value, Range range) {
    String text = value.asText().strip();
    if (!Line.isNumber(text)) {
      throw fault(Quote.of(name) + " takes a number such as 2.5, but found " + describe(value));
    }
    double number = Double.parseDouble(text);
    boolean inRange = number >= range.least() && number <= range.most();
    return inRange ? number + 0.0 : placed(() -> range.check(Quote.of(name), number));
  }

  private static String describe(JsonNode value) {
    if (value.isContainerNode()) {
      return value.isArray() ? "a list" : "an object";
    }
    return Quote.of(value.asText());
  }
}
