package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The lines of a file of numbers, taken one by one. */
final class NumberRows {
  private final Iterator<Line> lines;
  private @Nullable Line next;

  NumberRows(String content) {
    lines = Line.allOf(content).iterator();
    next = lines.hasNext() ? lines.next() : null;
  }

  boolean hasNext() {
    return next != null;
  }

  Line peek(String expected) {
    if (next == null) {
      throw new BadInputException("the file ends where " + expected + " was expected");
    }
    return next;
  }

  /** Takes a line that must have at least this many numbers. */
  Row take(String expected, int columns) {
    Line line = peek(expected);
    next = lines.hasNext() ? lines.next() : null;
    return new Row(line, expected, columns);
  }

  /** A line of numbers. Whatever is refused in it is refused with the line's number. */
  static final class Row {
    final Line line;
    private final double[] numbers;

    private Row(Line line, String expected, int columns) {
      this.line = line;
      numbers = line.numbers();
      if (numbers.length < columns) {
        throw line.fault(
            "expected %d numbers for %s, but found %d"
                .formatted(columns, expected, numbers.length));
      }
    }

    double number(int column, String name, Range range) {
      try {
        return range.check(name, numbers[column]);
      } catch (BadInputException fault) {
        throw fault.at("line " + line.number());
      }
    }

    int count(int column, String name) {
      double number = number(column, name, new Range(0, Integer.MAX_VALUE));
      if (number != Math.rint(number)) {
        throw line.fault(name + " must be a whole number, but is " + Quote.number(number));
      }
      return (int) number;
    }

    /** The node of a row that begins with {@code id x y}. */
    Node node() {
      return Node.at(
          Integer.toString(count(0, "the id")),
          number(1, "x", Range.COORDINATE),
          number(2, "y", Range.COORDINATE));
    }
  }
}
