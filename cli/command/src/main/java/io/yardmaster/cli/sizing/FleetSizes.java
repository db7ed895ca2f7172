package io.yardmaster.cli.sizing;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a list of fleet sizes, such as {@code 2,3,5..20:5}. */
public final class FleetSizes {
  private static final int MOST = 100;
  private static final Pattern PART =
      Pattern.compile("(\\d{1,9})(?:(?:\\.\\.|-)(\\d{1,9})(?::(\\d{1,9}))?)?");

  private FleetSizes() {}

  /** In rising order, each once. */
  public static List<Integer> parse(String text) {
    Set<Integer> sizes = new TreeSet<>();
    Range fleet = new Range(1, Limits.VEHICLES);
    for (String part : text.split(",", -1)) {
      Matcher range = PART.matcher(part.strip());
      if (!range.matches()) {
        throw new BadInputException(
            "expected sizes such as 4,8,12 or 4..20:4, but found " + Quote.of(part));
      }
      int first = number(range, 1, 0);
      int last = number(range, 2, first);
      int step = number(range, 3, 1);
      fleet.check("a size", first);
      fleet.check("a size", last);
      if (last < first || step == 0) {
        throw new BadInputException("a range must rise, by a step of 1 or more: " + Quote.of(part));
      }
      for (int size = first; size <= last; size += step) {
        sizes.add(size);
      }
    }
    if (sizes.size() > MOST) {
      throw new BadInputException(
          "%s sizes, but the limit is %s; give a step, as in 10..500:10"
              .formatted(sizes.size(), MOST));
    }
    return List.copyOf(sizes);
  }

  private static int number(Matcher range, int group, int ifAbsent) {
    return range.group(group) == null ? ifAbsent : Integer.parseInt(range.group(group));
  }
}
