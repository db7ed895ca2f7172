package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * YAML as a tree, built from the parser's events. Tags are not looked at, so no type is ever
 * loaded. Every scalar stays text, so that the names {@code no} and {@code 007} survive.
 */
public final class Yaml {
  private static final int MOST_CHARACTERS = 32 << 20;

  /** The parser's time grows with the square of a line's length. */
  private static final int LONGEST_LINE = 100_000;

  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private record Anchored(JsonNode value, long size) {}

  private final Parser parser;
  private final Map<String, Anchored> anchors = new HashMap<>();

  /** Counts what aliases repeat too, so that a small file cannot unfold into a huge one. */
  private long values;

  private Yaml(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MOST_CHARACTERS);
    parser = new ParserImpl(new StreamReader(text), options);
  }

  /** Reads exactly one document. */
  public static JsonNode parse(String text) {
    Limits.requireAtMost(text.length(), MOST_CHARACTERS, "characters of YAML");
    int longest = text.lines().mapToInt(String::length).max().orElse(0);
    Limits.requireAtMost(longest, LONGEST_LINE, "characters in one line of YAML");
    // Each comma and each line stands for a value, so most files with too many need no parsing.
    Limits.requireAtMost(
        text.chars().filter(letter -> letter == ',' || letter == '\n').count(),
        Json.MOST_CONTAINERS,
        "YAML values");
    try {
      return new Yaml(text).document();
    } catch (MarkedYAMLException fault) {
      throw new BadInputException("not valid YAML: " + Quote.excerpt(fault.getProblem()))
          .at("line " + (fault.getProblemMark().getLine() + 1));
    } catch (YAMLException | IllegalArgumentException fault) {
      throw new BadInputException("not valid YAML: it holds a character that is not allowed");
    }
  }

  private JsonNode document() {
    skip(Event.ID.StreamStart);
    if (!skip(Event.ID.DocumentStart)) {
      return NODES.nullNode();
    }
    JsonNode root = value(1);
    skip(Event.ID.DocumentEnd);
    if (!parser.checkEvent(Event.ID.StreamEnd)) {
      throw fault(parser.getEvent(), "expected one YAML document, but another begins here");
    }
    // Aliases share their values until the count is known to be within its limit.
    return anchors.isEmpty() ? root : root.deepCopy();
  }

  private JsonNode value(int depth) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    Limits.requireAtMost(depth, Json.MOST_LEVELS, "levels of YAML");
    long before = values;
    if (event instanceof AliasEvent) {
      Anchored anchored = anchors.get(event.getAnchor());
      if (anchored == null) {
        throw fault(event, "unknown anchor " + Quote.of(event.getAnchor()));
      }
      count(anchored.size);
      return anchored.value;
    }
    count(1);
    JsonNode value;
    if (event instanceof ScalarEvent scalar) {
      boolean absent = scalar.isPlain() && NULLS.contains(scalar.getValue());
      value = absent ? NODES.nullNode() : NODES.textNode(scalar.getValue());
    } else {
      value = event instanceof MappingStartEvent ? mapping(depth) : sequence(depth);
    }
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(value, values - before));
    }
    return value;
  }

  private ObjectNode mapping(int depth) {
    ObjectNode object = NODES.objectNode();
    while (!skip(Event.ID.MappingEnd)) {
      Event first = parser.peekEvent();
      String key = value(depth + 1).asText();
      if (object.replace(key, value(depth + 1)) != null) {
        throw fault(first, "the key " + Quote.of(key) + " is there twice");
      }
    }
    return object;
  }

  private ArrayNode sequence(int depth) {
    ArrayNode list = NODES.arrayNode();
    while (!skip(Event.ID.SequenceEnd)) {
      list.add(value(depth + 1));
    }
    return list;
  }

  private boolean skip(Event.ID kind) {
    return parser.checkEvent(kind) && parser.getEvent() != null;
  }

  private void count(long more) {
    values += more;
    Limits.requireAtMost(values, Json.MOST_CONTAINERS, "YAML values");
  }

  private static BadInputException fault(Event event, String cause) {
    return new BadInputException(cause).at("line " + (event.getStartMark().getLine() + 1));
  }
}
