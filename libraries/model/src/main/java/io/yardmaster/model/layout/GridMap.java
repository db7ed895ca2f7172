package io.yardmaster.model.layout;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.Line;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warehouse grids in the format of Ma, Li, Kumar and Koenig (AAMAS 2017). */
public final class GridMap {
  public static final char BLOCKED = '@';
  public static final char FREE = '.';
  public static final char STATION = 'e';
  public static final char PARKING = 'r';

  private static final Pattern SIZE = Pattern.compile("(\\d{1,9})\\h*,\\h*(\\d{1,9})");
  private static final int HEADER_LINES = 4;

  private GridMap() {}

  static boolean begins(String content) {
    return Line.allOf(content).limit(1).anyMatch(line -> SIZE.matcher(line.text()).matches());
  }

  static Site read(String content) {
    List<Line> lines = Line.allOf(content).limit(Limits.NODES).toList();
    Matcher size = SIZE.matcher(lines.get(0).text());
    if (!size.matches() || lines.size() < HEADER_LINES) {
      throw new BadInputException(
          "a grid map begins with four lines: rows,columns; stations; vehicles; horizon");
    }
    int height = Integer.parseInt(size.group(1));
    int width = Integer.parseInt(size.group(2));
    requireOneNumber(lines.get(3));
    List<Line> rows = lines.subList(HEADER_LINES, lines.size());
    rows.forEach(row -> checkRow(row, width));
    if (rows.size() != height) {
      throw lines.get(0).fault("it promises " + height + " rows, but the map has " + rows.size());
    }
    List<String> cells = rows.stream().map(Line::text).toList();
    checkCount(lines.get(1), count(cells, STATION), "stations (e)");
    checkCount(lines.get(2), count(cells, PARKING), "vehicles (r)");
    return siteOf(cells);
  }

  /** The site that rows of equal length draw, with a vehicle on each parking place. */
  public static Site siteOf(List<String> rows) {
    Limits.requireAtMost(
        count(rows, FREE) + count(rows, STATION) + count(rows, PARKING),
        Limits.NODES,
        "free cells");
    List<Node> nodes = new ArrayList<>();
    List<Lane> lanes = new ArrayList<>();
    List<Vehicle> vehicles = new ArrayList<>();
    for (int y = 0; y < rows.size(); y++) {
      String row = rows.get(y);
      for (int x = 0; x < row.length(); x++) {
        char cell = row.charAt(x);
        if (cell == BLOCKED) {
          continue;
        }
        String id = cellId(x, y);
        nodes.add(
            cell == FREE
                ? Node.at(id, x, y)
                : Node.at(id, x, y, cell == STATION ? Role.STATION : Role.PARKING));
        if (cell == PARKING) {
          vehicles.add(Vehicle.at(Integer.toString(vehicles.size()), id));
        }
        if (x + 1 < row.length() && row.charAt(x + 1) != BLOCKED) {
          lanes.add(Lane.between(id, cellId(x + 1, y)));
        }
        if (y + 1 < rows.size() && rows.get(y + 1).charAt(x) != BLOCKED) {
          lanes.add(Lane.between(id, cellId(x, y + 1)));
        }
      }
    }
    return new Site(SiteJson.DEFAULT_ID, Spacing.TIGHT, nodes, lanes, vehicles);
  }

  private static String cellId(int x, int y) {
    return x + "," + y;
  }

  private static void checkRow(Line row, int width) {
    for (int x = 0; x < row.text().length(); x++) {
      char cell = row.text().charAt(x);
      if (cell != BLOCKED && cell != FREE && cell != STATION && cell != PARKING) {
        throw row.fault(
            "column "
                + (x + 1)
                + " holds "
                + Quote.of(String.valueOf(cell))
                + "; a cell is one of @ . e r");
      }
    }
    if (row.text().length() != width) {
      throw row.fault(
          "the row has " + row.text().length() + " cells, but the first line promises " + width);
    }
  }

  private static long count(List<String> rows, char kind) {
    return rows.stream().flatMapToInt(String::chars).filter(cell -> cell == kind).count();
  }

  private static void checkCount(Line header, long found, String things) {
    if (requireOneNumber(header) != (double) found) {
      throw header.fault(
          "it promises " + header.text() + " " + things + ", but the map has " + found);
    }
  }

  private static double requireOneNumber(Line header) {
    double[] numbers = header.numbers();
    if (numbers.length != 1) {
      throw header.fault("expected one number, but found " + Quote.of(header.text()));
    }
    return numbers[0];
  }
}
