package io.yardmaster.model.validation;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Shows users' text and numbers in messages: on one line, short, and harmless to a terminal. */
public final class Quote {
  private static final int LONGEST = 80;
  private static final int LONGEST_EXCERPT = 300;
  private static final int MOST_LISTED = 8;

  private Quote() {}

  public static String of(String text) {
    return '"' + printable(shortened(text)) + '"';
  }

  /** Without an exponent or trailing zeros, unless that would be unreadably long. */
  public static String number(double value) {
    double size = Math.abs(value);
    return size == 0 || (size > 1e-9 && size < 1e15)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** The first few, and how many more there are. */
  public static String some(Collection<String> texts) {
    return some(texts, MOST_LISTED);
  }

  public static String some(Collection<String> texts, int most) {
    String first = texts.stream().limit(most).map(Quote::of).collect(Collectors.joining(", "));
    int more = texts.size() - most;
    return more > 0 ? first + " and " + more + " more" : first;
  }

  /** A library's message, which may hold any amount of the user's text. */
  public static String excerpt(String message) {
    String shown = printable(message.substring(0, Math.min(LONGEST_EXCERPT, message.length())));
    return shown.substring(0, Math.min(LONGEST_EXCERPT, shown.length()));
  }

  /** Replaces whatever a terminal would obey, and not show, by its escape. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .forEach(
            point -> {
              if (isControl(point) || Character.getType(point) == Character.FORMAT) {
                shown.append(String.format(Locale.ROOT, "\\u%04x", point));
              } else {
                shown.appendCodePoint(point);
              }
            });
    return shown.toString();
  }

  /** Whether a code point is a control character, a line break or half a surrogate pair. */
  public static boolean isControl(int point) {
    int type = Character.getType(point);
    return type == Character.CONTROL
        || type == Character.SURROGATE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }

  /** Says that a name is unknown, and which known one is nearest. There must be one. */
  public static String unknown(String kind, String name, Collection<String> known) {
    String typed = shortened(name).toLowerCase(Locale.ROOT);
    String nearest =
        Collections.min(known, Comparator.comparingDouble(each -> unlikeness(typed, each)));
    return "unknown " + kind + " " + of(name) + "; did you mean " + of(nearest) + "?";
  }

  /** The share of letters to change, so that short names are not near to everything. */
  private static double unlikeness(String typed, String known) {
    String lower = known.toLowerCase(Locale.ROOT);
    double edits = LevenshteinDistance.getDefaultInstance().apply(typed, lower);
    boolean part =
        Math.min(typed.length(), lower.length()) > 2
            && (lower.contains(typed) || typed.contains(lower));
    boolean shuffled =
        Arrays.equals(typed.chars().sorted().toArray(), lower.chars().sorted().toArray());
    return edits / Math.max(typed.length(), lower.length()) / (part || shuffled ? 3 : 1);
  }

  private static String shortened(String text) {
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
  }
}
