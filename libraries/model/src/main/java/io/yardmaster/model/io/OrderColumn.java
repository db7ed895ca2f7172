package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a heading in a table of orders stands for.
 *
 * @param listed the number of the stop in the order's list, from 1; 0 for the order itself
 * @param path the names that lead to the value, from that stop or from the order
 */
record OrderColumn(int listed, List<String> path, Cells cells) {
  /** How the column's cells are read. */
  enum Cells {
    TEXT,
    /** One of a few words, in any case. */
    WORD,
    NUMBER,
    LIST,
    /** Any JSON value. */
    ANY
  }

  private static final String NODE = "node";
  private static final String METADATA = "metadata";
  private static final String PARAMETERS = "parameters";
  private static final Pattern NOT_SPELLING = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern LISTED = Pattern.compile("stop(\\d{1,9})(\\p{L}*)");

  /**
   * What follows the first dot, blank or other sign is the user's own name, and is kept as it is.
   */
  private static final Pattern OWN_NAME =
      Pattern.compile("(?is)(.{0,40}?)(metadata|parameters)[ .:_-] *(.+)");

  private static final Map<String, OrderColumn> UNLISTED = unlistedColumns();

  /** Null if it is no column's. */
  static @Nullable OrderColumn find(String heading) {
    Matcher own = OWN_NAME.matcher(heading);
    if (!own.matches()) {
      return findField(spelling(heading));
    }
    String owner = spelling(own.group(1));
    if (spelling(own.group(2)).equals(METADATA)) {
      return owner.isEmpty()
          ? new OrderColumn(0, List.of(METADATA, own.group(3)), Cells.TEXT)
          : null;
    }
    OrderColumn stop = findField(owner);
    if (stop == null || !stop.isNode()) {
      return null;
    }
    List<String> path = new ArrayList<>(stop.path.subList(0, stop.path.size() - 1));
    path.addAll(List.of(PARAMETERS, own.group(3)));
    return new OrderColumn(stop.listed, List.copyOf(path), Cells.ANY);
  }

  private static @Nullable OrderColumn findField(String spelling) {
    Matcher listed = LISTED.matcher(spelling);
    if (!listed.matches()) {
      return UNLISTED.get(spelling);
    }
    int number = Integer.parseInt(listed.group(1));
    String field = listed.group(2).isEmpty() ? NODE : listed.group(2);
    return number >= 1
            && number <= Limits.STOPS
            && StopJson.LISTED_FIELDS.contains(field)
            && !field.equals(PARAMETERS)
        ? of(number, field)
        : null;
  }

  /** Refuses a heading that is no column's, and says what may have been meant. */
  static OrderColumn named(String heading) {
    OrderColumn column = find(heading);
    if (column != null) {
      return column;
    }
    String spelling = spelling(heading);
    String unknown = "unknown column " + Quote.of(heading) + "; ";
    if (spelling.contains(METADATA) || spelling.contains(PARAMETERS)) {
      unknown +=
          "each entry has a column of its own, such as metadata.pallet or stop1.parameters.height.";
    } else if (spelling.startsWith("stop")) {
      unknown +=
          "a list has the columns stop1 to stop%s, and for each its .kind, .load, .earliest, .latest and .duration."
              .formatted(Limits.STOPS);
    } else {
      unknown =
          Quote.unknown(
              "column", heading, UNLISTED.values().stream().map(OrderColumn::name).toList());
    }
    throw new BadInputException(unknown + " To have it ignored, begin its heading with #");
  }

  /** Headings match in any case, and with any spaces, dots, dashes or underscores. */
  static String spelling(String heading) {
    return NOT_SPELLING.matcher(heading).replaceAll("").toLowerCase(Locale.ROOT);
  }

  String name() {
    List<String> parts = new ArrayList<>(listed == 0 ? List.of() : List.of("stop" + listed));
    parts.addAll(path.subList(0, path.size() - (isNode() ? 1 : 0)));
    return String.join(".", parts);
  }

  private boolean isNode() {
    return path.get(path.size() - 1).equals(NODE)
        && !path.contains(METADATA)
        && !path.contains(PARAMETERS);
  }

  /** Sets the value in the order, or in its listed stop. */
  void put(JsonNode value, ObjectNode owner) {
    ObjectNode inner = owner;
    for (String name : path.subList(0, path.size() - 1)) {
      inner = inner.withObjectProperty(name);
    }
    inner.set(path.get(path.size() - 1), value);
  }

  private static OrderColumn of(int listed, String... path) {
    Cells cells =
        switch (path[path.length - 1]) {
          case "id", NODE, "vehicle", "site" -> Cells.TEXT;
          case "onLate", "kind" -> Cells.WORD;
          case "skills", "after" -> Cells.LIST;
          default -> Cells.NUMBER;
        };
    return new OrderColumn(listed, List.of(path), cells);
  }

  private static Map<String, OrderColumn> unlistedColumns() {
    Map<String, OrderColumn> known = new LinkedHashMap<>();
    OrderJson.ORDER_FIELDS.forEach(field -> known.put(spelling(field), of(0, field)));
    known.keySet().removeAll(List.of("stops", METADATA));
    for (StopKind kind : StopKind.values()) {
      String stop = kind.label();
      known.put(stop, of(0, stop, NODE));
      StopJson.FIELDS.forEach(field -> known.put(stop + field, of(0, stop, field)));
      known.remove(stop + PARAMETERS);
    }
    return known;
  }
}
