package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A line of a plain text file that is not blank, with its number from 1. */
public record Line(int number, String text) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern GAP = Pattern.compile("\\h+");

  public static Stream<Line> allOf(String content) {
    AtomicInteger number = new AtomicInteger();
    return content
        .lines()
        .map(text -> new Line(number.incrementAndGet(), text.replace('\u00a0', ' ').strip()))
        .filter(line -> !line.text.isEmpty());
  }

  /** The line's numbers, which stand between spaces or tabs. Anything else is refused. */
  public double[] numbers() {
    return GAP.splitAsStream(text).mapToDouble(this::parse).toArray();
  }

  /** Refuses this line. */
  public BadInputException fault(String cause) {
    return new BadInputException(cause).at("line " + number);
  }

  /** Refuses a text by its first line. */
  public static BadInputException unknownFormat(String content, String expected) {
    return allOf(content)
        .findFirst()
        .map(first -> first.fault("expected " + expected + ", but found " + Quote.of(first.text)))
        .orElse(new BadInputException("the file is empty"));
  }

  /** How often a letter stands in a text. Searching for it is several times faster than a loop. */
  static int count(String text, char letter) {
    int count = 0;
    for (int at = text.indexOf(letter); at >= 0; at = text.indexOf(letter, at + 1)) {
      count++;
    }
    return count;
  }

  public static boolean isNumber(String word) {
    return NUMBER.matcher(word).matches();
  }

  private double parse(String word) {
    if (!isNumber(word) || Double.isInfinite(Double.parseDouble(word))) {
      throw fault("expected a number, but found " + Quote.of(word));
    }
    return Double.parseDouble(word);
  }
}
