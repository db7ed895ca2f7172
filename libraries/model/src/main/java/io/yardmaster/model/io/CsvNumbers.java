package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as one table writes them, with a decimal point or comma, and perhaps grouped digits.
 *
 * <p>Only a number like 1.234 or 1,234 can be read in two ways. The table's other numbers decide;
 * if they are silent, the custom that goes with its separator does, or else it is refused.
 */
final class CsvNumbers {
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([, '\u2019\u00a0\u202f]\\d{3}){1,6}(\\.\\d*)?");

  private final char separator;
  private boolean pointSeen;
  private boolean commaSeen;

  CsvNumbers(char separator) {
    this.separator = separator;
  }

  /** Every cell is shown here before any is parsed. */
  void learnFrom(String cell) {
    boolean withPoint = withPoint(cell) != null;
    boolean withComma = withComma(cell) != null;
    pointSeen |= withPoint && !withComma;
    commaSeen |= withComma && !withPoint;
  }

  /** Null if the cell is no number. */
  @Nullable Double parse(String cell) {
    if (!AMBIGUOUS.matcher(cell).matches()) {
      Double value = withPoint(cell);
      return value != null ? value : withComma(cell);
    }
    if (pointSeen != commaSeen) {
      return pointSeen ? withPoint(cell) : withComma(cell);
    }
    if (!pointSeen && separator == ',' && cell.contains(".")) {
      return withPoint(cell);
    }
    if (!pointSeen && separator == ';' && cell.contains(",")) {
      return withComma(cell);
    }
    throw new BadInputException(
        "%s is ambiguous; write %s for the whole number, or %s0 for the fraction"
            .formatted(Quote.of(cell), cell.replaceAll("[.,]", ""), cell));
  }

  private static @Nullable Double withPoint(String cell) {
    String signed = StringUtils.replaceChars(cell, "\u2212０１２３４５６７８９．", "-0123456789.");
    String plain = GROUPED.matcher(signed).matches() ? signed.replaceAll("[^-.\\d]", "") : signed;
    return Line.isNumber(plain) ? Double.valueOf(plain) : null;
  }

  private static @Nullable Double withComma(String cell) {
    return withPoint(StringUtils.replaceChars(cell, ".,", ",."));
  }
}
