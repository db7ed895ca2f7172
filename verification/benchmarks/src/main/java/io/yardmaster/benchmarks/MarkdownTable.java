package io.yardmaster.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A table of results, in the form that docs/benchmarks.md holds them. */
public final class MarkdownTable {
  private final int columns;
  private final StringBuilder text = new StringBuilder();

  public MarkdownTable(String... headings) {
    columns = headings.length;
    append(List.of(headings));
    append(Collections.nCopies(columns, "---"));
  }

  /** Adds a row. Fractional numbers get two decimals; {@link #decimal} gives others. */
  public MarkdownTable row(Object... cells) {
    if (cells.length != columns) {
      throw new IllegalArgumentException(cells.length + " cells for " + columns + " columns");
    }
    append(
        Stream.of(cells)
            .map(cell -> cell instanceof Double number ? decimal(number, 2) : cell.toString())
            .toList());
    return this;
  }

  /** A number with the given count of decimals, the same in every locale. */
  public static String decimal(double number, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", number);
  }

  private void append(List<String> cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
