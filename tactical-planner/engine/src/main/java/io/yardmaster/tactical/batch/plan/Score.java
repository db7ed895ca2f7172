package io.yardmaster.tactical.batch.plan;

import java.util.List;

/**
 * A plan's rank: four numbers, of which the first that differs decides, and less is better. For the
 * objective {@code pareto} the last two are weighed against each other instead.
 *
 * @param strictlyMissed as in {@link Figures}; it decides before all four
 */
public record Score(
    double first, double second, double third, double fourth, List<Integer> strictlyMissed) {

  public Score(double first, double second, double third, double fourth) {
    this(first, second, third, fourth, List.of());
  }

  /**
   * Negative if the first of two lists of missed priorities, each the highest first, is the better.
   */
  public static int compareMissed(List<Integer> one, List<Integer> other) {
    for (int index = 0; index < Math.min(one.size(), other.size()); index++) {
      int order = one.get(index).compareTo(other.get(index));
      if (order != 0) {
        return order;
      }
    }
    return one.size() - other.size();
  }

  public boolean beats(Score other) {
    int order = compareLeading(other);
    if (order == 0) {
      order = compare(third, other.third);
    }
    return (order == 0 ? compare(fourth, other.fourth) : order) < 0;
  }

  /** Whether the other has nothing to offer beside this one, in a trade-off of the last two. */
  public boolean covers(Score other) {
    int order = compareLeading(other);
    return order != 0
        ? order < 0
        : compare(third, other.third) <= 0 && compare(fourth, other.fourth) <= 0;
  }

  public double squaredDistanceTo(Score other) {
    return square(first - other.first)
        + square(second - other.second)
        + square(third - other.third)
        + square(fourth - other.fourth);
  }

  private static double square(double value) {
    return value * value;
  }

  private int compareLeading(Score other) {
    int order = compareMissed(strictlyMissed, other.strictlyMissed);
    if (order == 0) {
      order = compare(first, other.first);
    }
    return order != 0 ? order : compare(second, other.second);
  }

  /** Sums of the same terms in another sequence count as equal. */
  private static int compare(double one, double other) {
    double margin = 1e-9 + 1e-12 * Math.abs(one);
    return one < other - margin ? -1 : one > other + margin ? 1 : 0;
  }
}
