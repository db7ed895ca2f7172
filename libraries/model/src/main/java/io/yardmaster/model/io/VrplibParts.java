package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A VRPLIB file, cut into its specifications ({@code KEY : value}) and its sections of numbers.
 * Each part that is asked for counts as read, so that none can be overlooked.
 */
final class VrplibParts {
  private static final Pattern HEADING =
      Pattern.compile("([A-Za-z]\\w*+)\\h*+(:?)\\h*+(.*)", Pattern.DOTALL);
  private static final Pattern OPENING =
      Pattern.compile(
          "([A-Z][A-Z_]++|(?i:name|type|comment|dimension))\\h*+:.*|\\w+_SECTION\\h*+:?",
          Pattern.DOTALL);
  private static final String SECTION = "_SECTION";
  private static final int MOST_PARTS = 100;

  /** A specification with its value, or a section with its rows. */
  record Part(String name, Line line, String value, List<Line> rows) {
    BadInputException fault(String cause) {
      return line.fault(name + " " + cause);
    }

    String word() {
      return value.toUpperCase(Locale.ROOT);
    }

    NumberRows.Row number() {
      if (!Line.isNumber(value)) {
        throw fault("takes a number, but found " + Quote.of(value));
      }
      return new NumberRows.Row(new Line(line.number(), value), name, 1);
    }
  }

  private final Map<String, Part> unread = new LinkedHashMap<>();

  static boolean opens(Line line) {
    return OPENING.matcher(line.text()).matches();
  }

  VrplibParts(NumberRows lines) {
    Part section = null;
    while (lines.hasNext()) {
      Line line = lines.takeLine("more");
      Matcher heading = HEADING.matcher(line.text());
      if (line.text().equalsIgnoreCase("EOF")) {
        requireEnd(lines);
      } else if (heading.matches()) {
        section = add(line, heading);
      } else if (section != null) {
        section.rows.add(line);
      } else {
        throw line.fault(
            "expected KEY : value, or a section's name, but found " + Quote.of(line.text()));
      }
    }
  }

  private static void requireEnd(NumberRows lines) {
    if (lines.hasNext()) {
      throw lines.peek("more").fault("the file goes on after EOF; it may hold only one problem");
    }
  }

  /** Returns the part if it is a section. */
  private @Nullable Part add(Line line, Matcher heading) {
    String name = heading.group(1).toUpperCase(Locale.ROOT);
    Part part = new Part(Quote.excerpt(name), line, heading.group(3), new ArrayList<>());
    boolean section = name.endsWith(SECTION);
    if (section && !part.value.isEmpty()) {
      part.rows.add(new Line(line.number(), part.value));
    } else if (!section && heading.group(2).isEmpty()) {
      throw line.fault(
          "expected KEY : value, or a row of numbers, but found " + Quote.of(line.text()));
    }
    if (unread.put(name, part) != null && !name.equals("COMMENT")) {
      throw part.fault("stands twice");
    }
    Limits.requireAtMost(unread.size(), MOST_PARTS, "specifications and sections");
    return section ? part : null;
  }

  @Nullable Part take(String name) {
    return unread.remove(name);
  }

  Part require(String name) {
    Part part = take(name);
    if (part == null) {
      throw new BadInputException("a VRPLIB file needs " + name + ", and this one has none");
    }
    return part;
  }

  /** How many rows a section has; 0 if there is none of that name. */
  int rowCount(String name) {
    Part section = unread.get(name);
    return section == null ? 0 : section.rows.size();
  }

  boolean has(String name) {
    return unread.containsKey(name);
  }

  /**
   * The values of a specification, which holds for all, or of the section of its name, which has
   * one for each. Null if the file has neither.
   */
  double @Nullable [] valueOfEach(String name, int count, Range range) {
    Part all = take(name);
    Part each = take(name + SECTION);
    if (all != null && each != null) {
      throw each.fault("stands beside " + name + "; give only one of them");
    } else if (each != null) {
      return rowsOf(each, count, 1).stream()
          .mapToDouble(row -> row.number(1, name, range))
          .toArray();
    } else if (all == null) {
      return null;
    }
    double[] values = new double[count];
    Arrays.fill(values, all.number().number(0, name, range));
    return values;
  }

  /**
   * A section's rows, sorted by the numbers with which they begin. These count from 1, or from 0.
   */
  static List<NumberRows.Row> rowsOf(Part section, int count, int values) {
    if (section.rows.size() != count) {
      throw section.fault("needs " + count + " rows, but has " + section.rows.size());
    }
    List<NumberRows.Row> rows = new ArrayList<>();
    for (Line line : section.rows) {
      rows.add(
          new NumberRows.Row(line, section.name, 1 + values)
              .requireAtMost(1 + values, section.name));
    }
    rows.sort(Comparator.comparingInt(row -> row.count(0, "the number")));
    int first = count == 0 ? 0 : Math.min(1, rows.get(0).count(0, "the number"));
    for (int index = 0; index < count; index++) {
      if (rows.get(index).count(0, "the number") != first + index) {
        throw rows.get(index)
            .line
            .fault("expected the number " + (first + index) + " in " + section.name);
      }
    }
    return rows;
  }

  /**
   * Refuses the first part that nobody has asked for, but for those that only describe the file.
   */
  void refuseUnread() {
    unread
        .keySet()
        .removeAll(Set.of("NAME", "COMMENT", "BEST_KNOWN", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"));
    if (!unread.isEmpty()) {
      throw unread.values().iterator().next().fault("is not supported");
    }
  }
}
