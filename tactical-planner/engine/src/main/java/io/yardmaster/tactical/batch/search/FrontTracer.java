package io.yardmaster.tactical.batch.search;

import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Timetable;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Fills in a Pareto front: it seeks the cheapest plan of all, and then the cheapest under each of
 * several makespans.
 *
 * @param skew 1 spreads those makespans evenly over the front, and more draws them to its quick end
 */
public record FrontTracer(
    Incumbent incumbent, Budget budget, SplittableRandom random, double skew) {
  private static final int CAPS = 6;

  /** A search for the cheapest plan whose makespan is at most the cap, which may be infinite. */
  public interface CappedSearch {
    void run(Timetable origin, double cap, Budget.Phase phase);
  }

  public void trace(double share, long movesForEachCap, CappedSearch search) {
    for (int left = CAPS + 1; left > 0 && !budget.spent(); left--) {
      List<Timetable> front = incumbent.front();
      double least = front.get(0).figures().makespan();
      double most = front.get(front.size() - 1).figures().makespan();
      double concession = Math.pow((left - random.nextDouble()) / CAPS, skew);
      double cap = left > CAPS ? Double.POSITIVE_INFINITY : least + concession * (most - least);
      Timetable origin = front.get(0);
      for (Timetable plan : front) {
        origin = plan.figures().makespan() <= cap ? plan : origin;
      }
      search.run(origin, cap, budget.phase(share / left, movesForEachCap));
    }
  }
}
