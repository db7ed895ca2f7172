package io.yardmaster.model.io;

import io.yardmaster.model.validation.Quote;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes RFC 4180 rows that are safe to open in a spreadsheet. Text that one would run as a formula
 * gets an apostrophe in front. Numbers stay numbers, and null is an empty cell.
 */
public final class CsvWriter {
  /** Spreadsheets skip blanks before a formula, and some take the full-width signs as well. */
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|[\\h\\v]*+[=+\\-@\\uff1d\\uff0b\\uff0d\\uff20]");

  /** Where the decimal sign is a comma, a spreadsheet splits at semicolons, inside quotes too. */
  private static final Pattern FORMULA_AFTER_SEPARATOR =
      Pattern.compile("([;\\t\\r\\n])(?=[ \"]*+[=+\\-@])");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^ | $");

  private final Appendable out;

  public CsvWriter(Appendable out) {
    this.out = out;
  }

  public void row(@Nullable Object... cells) throws IOException {
    out.append(Stream.of(cells).map(CsvWriter::cell).collect(Collectors.joining(",", "", "\n")));
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    } else if (value instanceof Number number) {
      return Quote.number(number.doubleValue());
    }
    String text = FORMULA_AFTER_SEPARATOR.matcher(value.toString()).replaceAll("$1'");
    String inert = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
