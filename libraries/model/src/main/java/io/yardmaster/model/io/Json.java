package io.yardmaster.model.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** JSON syntax: strict, bounded in depth and size, and with faults named by line and column. */
public final class Json {
  static final int MOST_CONTAINERS = 5_000_000;
  static final int MOST_LEVELS = 32;
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .streamReadConstraints(
                  StreamReadConstraints.builder()
                      .maxNestingDepth(MOST_LEVELS)
                      .maxNumberLength(100)
                      .maxTokenCount(40_000_000)
                      .build())
              .build());

  private static final JsonFactory LENIENT =
      MAPPER
          .getFactory()
          .rebuild()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();

  /** The parts of the parser's messages that speak to programmers. */
  private static final Pattern PARSER_ADVICE =
      Pattern.compile(
          ": enable `.*| \\(consider enabling .*| \\(not recognized as one.*| \\(for \\w+ starting at.*|, from `[^`]*`");

  private Json() {}

  /** Reads exactly one value. */
  public static JsonNode parse(String text) {
    return parse(text, MAPPER.getFactory());
  }

  /** Also takes the NaN, comments and trailing commas that other tools and people leave. */
  public static JsonNode parseLeniently(String text) {
    return parse(text, LENIENT);
  }

  private static JsonNode parse(String text, JsonFactory syntax) {
    try (JsonParser parser = open(text, syntax, null)) {
      if (next(parser) == null) {
        throw new BadInputException("expected JSON, but it is empty");
      }
      JsonNode value = value(parser);
      if (next(parser) != null) {
        throw new BadInputException("expected one JSON value, but another begins here")
            .at("line " + parser.currentTokenLocation().getLineNr());
      }
      return value;
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /**
   * Passes each record of JSON Lines, with its line, to a reader, and adds that line to whatever
   * the reader refuses. Records may span lines, or stand in an array.
   */
  static void forEachRecord(String text, String things, ObjIntConsumer<JsonNode> reader) {
    try (JsonParser parser = open(text, MAPPER.getFactory(), things)) {
      for (JsonToken token = next(parser); token != null; token = next(parser)) {
        boolean opensFile =
            token == JsonToken.START_ARRAY && parser.getParsingContext().getNestingDepth() == 1;
        if (!opensFile && token != JsonToken.END_ARRAY) {
          int line = parser.currentTokenLocation().getLineNr();
          try {
            reader.accept(MAPPER.readTree(parser), line);
          } catch (JsonProcessingException fault) {
            BadInputException explained = explain(fault, parser);
            throw parser.currentLocation().getLineNr() == line
                ? explained
                : explained.at("the record that begins on line " + line);
          } catch (BadInputException fault) {
            throw fault.at("line " + line);
          }
        }
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** Whether the text begins as JSON does. */
  public static boolean begins(String text) {
    int first =
        text.chars().filter(letter -> !Character.isWhitespace(letter)).findFirst().orElse(0);
    return first == '{' || first == '[';
  }

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** A number that is written without a fraction if it has none. */
  public static JsonNode number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? LongNode.valueOf((long) value)
        : DoubleNode.valueOf(value);
  }

  static ObjectNode tree(Object record) {
    return MAPPER.valueToTree(record);
  }

  /** Writes each field of an object, and each entry of its arrays, on a line of its own. */
  static void writeEntryPerLine(ObjectNode object, Appendable out) throws IOException {
    String beforeField = "{";
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      out.append(beforeField).append('"').append(field.getKey()).append("\": ");
      beforeField = ",\n ";
      if (!field.getValue().isArray() || field.getValue().isEmpty()) {
        out.append(field.getValue().toString());
        continue;
      }
      String beforeEntry = "[\n  ";
      for (JsonNode entry : field.getValue()) {
        out.append(beforeEntry).append(entry.toString());
        beforeEntry = ",\n  ";
      }
      out.append(']');
    }
    out.append("}\n");
  }

  /** Sets a field, unless its value is absent or the default. */
  static void putUnless(ObjectNode object, String name, @Nullable Double value, double usual) {
    if (value != null && value != usual) {
      object.set(name, number(value));
    }
  }

  static void putIfPresent(ObjectNode object, String name, @Nullable Double value) {
    putUnless(object, name, value, Double.NaN);
  }

  static void putIfAny(ObjectNode object, String name, List<String> values) {
    if (!values.isEmpty()) {
      values.forEach(object.putArray(name)::add);
    }
  }

  /** An empty object is two letters of text but a hundred bytes of tree, so count them first. */
  private static JsonParser open(String text, JsonFactory syntax, @Nullable String records)
      throws IOException {
    long brackets = (long) Line.count(text, '{') + Line.count(text, '[');
    Limits.requireAtMost(brackets, MOST_CONTAINERS, "objects and lists");
    if (text.length() >= JsonSizes.FROM_CHARACTERS) {
      checkSizes(
          text,
          syntax,
          records != null && brackets > Limits.ORDERS_IN_FILE ? new RecordCount(records) : null);
    }
    return syntax.createParser(text);
  }

  private static void checkSizes(String text, JsonFactory syntax, @Nullable RecordCount records)
      throws IOException {
    try (JsonParser parser =
        syntax.createParser(text).disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)) {
      try {
        new JsonSizes(parser, records).check();
      } catch (StreamConstraintsException fault) {
        throw explain(fault, parser);
      } catch (JsonProcessingException fault) {
        // The reading proper names the first fault, which may be an earlier one.
      }
    }
  }

  private static @Nullable JsonToken next(JsonParser parser) throws IOException {
    try {
      return parser.nextToken();
    } catch (JsonProcessingException fault) {
      throw explain(fault, parser);
    }
  }

  private static JsonNode value(JsonParser parser) throws IOException {
    try {
      return MAPPER.readTree(parser);
    } catch (JsonProcessingException fault) {
      throw explain(fault, parser);
    }
  }

  private static BadInputException explain(JsonProcessingException fault, JsonParser parser) {
    JsonLocation place = Objects.requireNonNullElse(fault.getLocation(), parser.currentLocation());
    String original = fault.getOriginalMessage();
    String cause =
        fault instanceof JsonEOFException || original.startsWith("Unexpected end-of-input")
            ? "it ends too soon"
            : Quote.excerpt(PARSER_ADVICE.matcher(original).replaceAll(""));
    return new BadInputException("not valid JSON: " + cause)
        .at("line " + place.getLineNr() + ", column " + place.getColumnNr());
  }
}
