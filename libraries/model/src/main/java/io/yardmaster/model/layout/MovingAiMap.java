package io.yardmaster.model.layout;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.Line;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The grid maps of Sturtevant's MovingAI benchmarks, with four neighbours to a cell. */
final class MovingAiMap {
  private static final Pattern HEADER = Pattern.compile("(?i)(type|height|width)\\h+(\\S+)");
  private static final String FREE = ".GS";
  private static final String BLOCKED = "@OTW";

  private MovingAiMap() {}

  static boolean begins(String content) {
    return Line.allOf(content).limit(1).anyMatch(line -> HEADER.matcher(line.text()).matches());
  }

  static Layout read(String content) {
    List<Line> lines = Line.allOf(content).limit(Limits.NODES).toList();
    Map<String, String> header = new HashMap<>();
    int next = 0;
    for (; next < lines.size() && !lines.get(next).text().equalsIgnoreCase("map"); next++) {
      Matcher field = HEADER.matcher(lines.get(next).text());
      if (!field.matches()) {
        throw lines
            .get(next)
            .fault(
                "expected type, height, width or map, but found "
                    + Quote.of(lines.get(next).text()));
      }
      header.put(field.group(1).toLowerCase(Locale.ROOT), field.group(2));
    }
    List<Line> rows = lines.subList(Math.min(next + 1, lines.size()), lines.size());
    int height = count(header, "height");
    int width = count(header, "width");
    if (rows.size() != height) {
      throw new BadInputException(
          "\"height\" is " + height + ", but the map has " + rows.size() + " rows");
    }
    String type = header.getOrDefault("type", "tile").toLowerCase(Locale.ROOT);
    if (type.startsWith("hex")) {
      throw new BadInputException("maps of hexagons are not read; the type must be octile or tile");
    }
    Site site = GridMap.siteOf(rows.stream().map(row -> cells(row, width)).toList());
    List<String> ignored = new ArrayList<>();
    if (type.startsWith("octile")) {
      ignored.add("diagonal moves");
    }
    if (rows.stream().anyMatch(row -> row.text().contains("W"))) {
      ignored.add("water (W), which is taken as blocked");
    }
    return new Layout(site, "a MovingAI map", ignored, Map.of());
  }

  private static int count(Map<String, String> header, String name) {
    String value = header.getOrDefault(name, "");
    if (!value.matches("\\d{1,9}")) {
      throw new BadInputException(
          "the header needs a line such as \"" + name + " 32\", with a whole number");
    }
    return Integer.parseInt(value);
  }

  private static String cells(Line row, int width) {
    if (row.text().length() != width) {
      throw row.fault("the row has " + row.text().length() + " cells, but \"width\" is " + width);
    }
    char[] cells = row.text().toCharArray();
    for (int x = 0; x < width; x++) {
      if (FREE.indexOf(cells[x]) >= 0) {
        cells[x] = GridMap.FREE;
      } else if (BLOCKED.indexOf(cells[x]) >= 0) {
        cells[x] = GridMap.BLOCKED;
      } else if (cells[x] == 'E') {
        cells[x] = GridMap.STATION;
      } else {
        throw row.fault(
            "column %s holds %s; a cell is one of . G S E @ O T W"
                .formatted(x + 1, Quote.of(String.valueOf(cells[x]))));
      }
    }
    return new String(cells);
  }
}
