package io.yardmaster.tactical.batch.tours;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.plan.Score;
import io.yardmaster.tactical.batch.plan.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A CBM-pop agent's plans, with the double-rank Pareto fitness of Arbanas et al., equations 4 to 7.
 *
 * <p>For {@code makespan} and {@code pareto} a plan dominates by makespan and cost together, as in
 * the paper. Every other objective is one criterion, and a plan dominates all that it beats.
 */
final class Population {
  private final boolean twoCriteria;
  private final int capacity;
  private final List<Timetable> members = new ArrayList<>();

  Population(Objective objective, int capacity) {
    this.capacity = capacity;
    twoCriteria = objective == Objective.MAKESPAN || objective == Objective.PARETO;
  }

  int size() {
    return members.size();
  }

  /** Adds a plan unless one of its score is there. When there are too many, the least fit goes. */
  void add(Timetable plan) {
    Score score = plan.score();
    if (members.stream()
        .anyMatch(held -> held.score().covers(score) && score.covers(held.score()))) {
      return;
    }
    members.add(plan);
    if (members.size() > capacity) {
      double[] fitness = fitness();
      int weakest = 0;
      for (int member = 1; member < fitness.length; member++) {
        weakest = fitness[member] < fitness[weakest] ? member : weakest;
      }
      members.remove(weakest);
    }
  }

  /** Draws a member with a chance in proportion to its fitness. */
  Timetable select(SplittableRandom random) {
    double[] fitness = fitness();
    double draw = random.nextDouble() * Arrays.stream(fitness).sum();
    int member = 0;
    while (member < fitness.length - 1 && draw >= fitness[member]) {
      draw -= fitness[member++];
    }
    return members.get(member);
  }

  Timetable any(SplittableRandom random) {
    return members.get(random.nextInt(members.size()));
  }

  private double[] fitness() {
    return fitness(members.stream().map(Timetable::score).toArray(Score[]::new), twoCriteria);
  }

  static double[] fitness(Score[] scores, boolean twoCriteria) {
    int count = scores.length;
    boolean[][] dominatedBy = new boolean[count][count];
    int[] dominators = new int[count];
    for (int one = 0; one < count; one++) {
      for (int other = 0; other < count; other++) {
        dominatedBy[one][other] =
            scores[other].beats(scores[one]) && (!twoCriteria || scores[other].covers(scores[one]));
        dominators[one] += dominatedBy[one][other] ? 1 : 0;
      }
    }
    double[] fitness = new double[count];
    for (int one = 0; one < count; one++) {
      int rank = dominators[one];
      double nearest = Double.POSITIVE_INFINITY;
      for (int other = 0; other < count; other++) {
        rank += dominatedBy[one][other] ? dominators[other] : 0;
        if (other != one) {
          nearest = Math.min(nearest, scores[one].squaredDistanceTo(scores[other]));
        }
      }
      fitness[one] = 1 / (rank + 1 / (Math.sqrt(nearest) + 2) + 1);
    }
    return fitness;
  }
}
