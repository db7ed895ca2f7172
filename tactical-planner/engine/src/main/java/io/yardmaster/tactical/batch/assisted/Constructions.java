package io.yardmaster.tactical.batch.assisted;

import static io.yardmaster.tactical.batch.assisted.Openings.NEVER;

import io.yardmaster.tactical.batch.problem.AssistantType;
import io.yardmaster.tactical.batch.search.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The greedy ways in which Zhou et al. build a route, each of which extends a {@link Sketch}. */
final class Constructions {
  /** The share of the orders, densest first, that are offered to the vehicle before the rest. */
  private static final double DENSE_SHARE = 0.3;

  /** Keeps a step that takes no time from dividing by zero. */
  private static final double INSTANT = 1e-9;

  private Constructions() {}

  /**
   * Algorithm 2: appends the short line (a stop) or simple triangle (a stop, and a flight that
   * lands there) that serves most for its time. Of equals, it takes that with the earliest
   * deadline.
   */
  static void linesAndTriangles(Sketch sketch, BooleanSupplier stop) {
    TeamRoute route = sketch.route;
    Sketch trial = sketch.copy();
    while (!stop.getAsBoolean()) {
      int gap = sketch.last();
      int bestStop = -1;
      int bestFlown = -1;
      double bestRate = 0;
      for (int order : sketch.orders) {
        if (!sketch.mayDrive(order) || sketch.delayOfStop(order, gap) == NEVER) {
          continue;
        }
        int next = sketch.route.instance.lastStopOf(order);
        double work = route.type.work.duration[next] - route.leave[gap] + INSTANT;
        double rate = 1 / (route.earliestStart(next, gap) + work);
        if (rate > bestRate) {
          bestRate = rate;
          bestStop = order;
          bestFlown = -1;
        }
        if (2 * rate <= bestRate) {
          continue;
        }
        trial.copyFrom(sketch);
        trial.drive(order, gap);
        for (int flown : sketch.orders) {
          double both =
              trial.mayFly(flown) ? 2 / (trial.afterFlight(flown, gap, gap + 1) + work) : 0;
          if (both > bestRate) {
            bestRate = both;
            bestStop = order;
            bestFlown = flown;
          }
        }
      }
      if (bestStop < 0) {
        return;
      }
      sketch.drive(bestStop, gap);
      if (bestFlown >= 0) {
        sketch.fly(bestFlown, gap, gap + 1);
      }
    }
  }

  /**
   * Line construction: inserts whichever of these orders adds least time, while any fits. Once it
   * is overdue, it takes the rest one by one.
   */
  static void line(Sketch sketch, int[] offered, Budget budget) {
    while (!budget.overdue()) {
      if (!insertQuickest(sketch, offered)) {
        return;
      }
    }
    for (int order : offered) {
      insertQuickest(sketch, order);
    }
  }

  private static boolean insertQuickest(Sketch sketch, int... offered) {
    int bestOrder = -1;
    int bestGap = -1;
    double least = NEVER;
    for (int order : offered) {
      for (int gap = sketch.mayDrive(order) ? sketch.first : Integer.MAX_VALUE;
          gap <= sketch.last();
          gap++) {
        double delay = sketch.delayOfStop(order, gap);
        if (delay < least) {
          least = delay;
          bestOrder = order;
          bestGap = gap;
        }
      }
    }
    if (bestOrder >= 0) {
      sketch.drive(bestOrder, bestGap);
    }
    return bestOrder >= 0;
  }

  /** Algorithm 5: line construction on the orders with most others within a flight, then on all. */
  static void byDensity(Sketch sketch, Budget budget) {
    double[] density = new double[sketch.free.length];
    int[] offered = Arrays.stream(sketch.orders).filter(order -> sketch.free[order]).toArray();
    for (int order : offered) {
      density[order] = density(sketch, order, offered);
    }
    int[] sorted =
        Arrays.stream(offered)
            .boxed()
            .sorted(Comparator.comparingDouble(order -> -density[order]))
            .mapToInt(Integer::intValue)
            .toArray();
    int dense = (int) Math.ceil(DENSE_SHARE * sorted.length);
    line(sketch, Arrays.copyOf(sorted, dense), budget);
    line(sketch, Arrays.copyOfRange(sorted, dense, sorted.length), budget);
  }

  /**
   * Definition 2: each order within a round trip counts by the inverse square of half that trip.
   */
  private static double density(Sketch sketch, int order, int[] offered) {
    AssistantType assistants = sketch.route.type.assistants;
    int[] place = sketch.route.instance.place;
    int here = place[sketch.route.instance.lastStopOf(order)];
    double sum = 0;
    for (int other : offered) {
      if (other != order && assistants.mayFly[other]) {
        int there = place[sketch.route.instance.lastStopOf(other)];
        double trip = assistants.seconds(here, there) + assistants.seconds(there, here);
        if (trip <= Math.min(sketch.reach, assistants.endurance)) {
          sum += 4 / (trip * trip + INSTANT);
        }
      }
    }
    return sum / Math.max(1, assistants.count);
  }

  /**
   * Subjoin, and Algorithm 6: ranks the possible flights by the time for which they take an
   * assistant away, then by deadline, and adds each that still fits.
   *
   * @return whether it added any
   */
  static boolean subjoin(Sketch sketch) {
    record Candidate(int order, int from, int to, double seconds) {}
    TeamRoute route = sketch.route;
    List<Candidate> candidates = new ArrayList<>();
    for (int order : sketch.orders) {
      for (int from = sketch.mayFly(order) ? sketch.first : Integer.MAX_VALUE;
          from <= sketch.last();
          from++) {
        if (!Openings.canLandAt(route, from + 1)
            || Openings.flownStart(route, order, from) == NEVER) {
          continue;
        }
        for (int to = from + 1; to <= sketch.last() + 1 && Openings.canLandAt(route, to); to++) {
          double next = sketch.afterFlight(order, from, to);
          if (next < NEVER) {
            candidates.add(new Candidate(order, from, to, next - route.leave[from]));
          }
          if (next <= route.start[to]) {
            break; // Nobody waits for it here, so a later landing gains nothing.
          }
        }
      }
    }
    candidates.sort(Comparator.comparingDouble(Candidate::seconds));
    int before = sketch.served();
    for (Candidate flight : candidates) {
      if (sketch.mayFly(flight.order)
          && sketch.afterFlight(flight.order, flight.from, flight.to) < NEVER) {
        sketch.fly(flight.order, flight.from, flight.to);
      }
    }
    return sketch.served() > before;
  }
}
