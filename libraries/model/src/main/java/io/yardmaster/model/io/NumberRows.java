package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The lines of a file of numbers, taken one by one. Those that begin with # are skipped. */
final class NumberRows {
  private final Iterator<Line> lines;
  private @Nullable Line next;

  NumberRows(String content) {
    lines = Line.allOf(content).filter(line -> !line.text().startsWith("#")).iterator();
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
    return new Row(takeLine(expected), expected, columns);
  }

  Line takeLine(String expected) {
    Line line = peek(expected);
    next = lines.hasNext() ? lines.next() : null;
    return line;
  }

  /** A line of numbers. Whatever is refused in it is refused with the line's number. */
  static final class Row {
    final Line line;
    private final double[] numbers;

    Row(Line line, String expected, int columns) {
      this.line = line;
      numbers = line.numbers();
      if (numbers.length < columns) {
        throw line.fault(
            "expected %d numbers for %s, but found %d"
                .formatted(columns, expected, numbers.length));
      }
    }

    Row requireAtMost(int columns, String expected) {
      if (numbers.length > columns) {
        throw line.fault(
            "expected %d numbers for %s, but found %d"
                .formatted(columns, expected, numbers.length));
      }
      return this;
    }

    /** A stop whose earliest time is in this column, and whose latest is in the next. */
    Stop window(String node, int column, double duration) {
      double earliest = number(column, "the earliest time", Range.TIME);
      return new Stop(
          node,
          earliest,
          number(column + 1, "the latest time", new Range(earliest, Range.TIME.most())),
          duration);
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
