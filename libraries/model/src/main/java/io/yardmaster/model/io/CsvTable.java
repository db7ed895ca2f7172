package io.yardmaster.model.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.yardmaster.model.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A table as spreadsheets save it. Its header is the first line that names two known columns, and
 * shows the separator. A title above it, empty rows and repeats of the header are left out.
 */
final class CsvTable {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final String BLANKS = " \t\n\u00a0\u202f\u200b";
  private static final int MOST_TITLE_LINES = 50;
  private static final int MOST_COLUMNS = 20_000;
  private static final CsvFactory CSV =
      CsvFactory.builder().enable(CsvParser.Feature.TRIM_SPACES).build();

  /** Cells have no blanks around them. */
  record Row(int line, List<String> cells) {}

  private final String text;
  private final int linesAbove;
  private final char separator;

  private CsvTable(String text, int linesAbove, char separator) {
    this.text = text;
    this.linesAbove = linesAbove;
    this.separator = separator;
  }

  /** Null if no line near the top is a header. */
  static @Nullable CsvTable find(String content, Predicate<String> isColumn) {
    int start = 0;
    int above = 0;
    for (String line : content.lines().limit(MOST_TITLE_LINES).toList()) {
      for (char separator : SEPARATORS) {
        Stream<String> cells = Pattern.compile("[" + separator + "]").splitAsStream(line);
        if (cells.limit(MOST_COLUMNS).filter(isColumn).count() >= 2) {
          return new CsvTable(content.substring(start), above, separator);
        }
      }
      start += line.length() + 1;
      above++;
    }
    return null;
  }

  char separator() {
    return separator;
  }

  Row header() {
    List<Row> first = new ArrayList<>();
    scan(
        row -> {
          first.add(row);
          return false;
        });
    return first.get(0);
  }

  /** Passes on each row below the header, and adds its line to whatever the reader refuses. */
  void forEachRow(Consumer<List<String>> reader) {
    List<String> header = header().cells();
    scan(
        row -> {
          try {
            if (!row.cells().equals(header) && !isEmptyOrComment(row.cells())) {
              reader.accept(row.cells());
            }
            return true;
          } catch (BadInputException fault) {
            throw fault.at("line " + row.line());
          }
        });
  }

  private static boolean isEmptyOrComment(List<String> cells) {
    return (cells.isEmpty() || cells.get(0).isEmpty() || cells.get(0).startsWith("#"))
        && cells.stream().skip(1).allMatch(String::isEmpty);
  }

  private void scan(Predicate<Row> wantsMore) {
    int line = linesAbove + 1;
    try (CsvParser parser = CSV.createParser(text)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
      while (parser.nextToken() == JsonToken.START_ARRAY) {
        List<String> cells = new ArrayList<>();
        int lines = 1;
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
          lines += Line.count(parser.getText(), '\n');
          cells.add(StringUtils.strip(parser.getText(), BLANKS));
          if (cells.size() > MOST_COLUMNS) {
            throw new BadInputException(
                "too many cells in line " + line + ": the limit is " + MOST_COLUMNS);
          }
        }
        if (!wantsMore.test(new Row(line, cells))) {
          return;
        }
        line += lines;
      }
    } catch (JsonProcessingException fault) {
      throw new BadInputException(
              "not valid CSV: a quoted cell must be closed, and end at a separator")
          .at("line " + line);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
