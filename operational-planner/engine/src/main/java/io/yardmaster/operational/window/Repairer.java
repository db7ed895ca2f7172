package io.yardmaster.operational.window;

import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Large neighbourhood search on one timetable (after Li, Chen, Harabor, Stuckey and Koenig, 2021):
 * lifts a few vehicles, plans them again one by one, and keeps the result unless it is worse.
 */
final class Repairer {
  private static final double TOLERANCE = 1e-3;

  private final Timetable timetable;
  private final Situation situation;
  private final Delays delays;
  private final SafeIntervalSearch search;
  private final Neighbourhood neighbourhood;
  private final TimedPath[] saved = new TimedPath[Neighbourhood.MAX_SIZE];
  private final double[] newCosts = new double[Neighbourhood.MAX_SIZE];
  private final TimedPath found = new TimedPath();

  Repairer(Timetable timetable, IntPredicate isLocked, long seed) {
    this.timetable = timetable;
    situation = timetable.situation();
    SplittableRandom random = new SplittableRandom(seed);
    Whim whim = new Whim(situation.graph(), seed);
    delays = new Delays(timetable, isLocked, random);
    search = new SafeIntervalSearch(timetable, whim);
    neighbourhood = new Neighbourhood(timetable, isLocked, whim, random);
    Arrays.setAll(saved, index -> new TimedPath());
  }

  Delays delays() {
    return delays;
  }

  /** Plans one vehicle again around all others. */
  void replanAlone(int vehicle, int horizon) {
    timetable.lift(vehicle);
    double cost = search.plan(vehicle, horizon, delays.cost(vehicle) + TOLERANCE, found);
    if (Double.isFinite(cost)) {
      delays.setCost(vehicle, cost);
    }
    timetable.put(Double.isFinite(cost) ? found : timetable.path(vehicle));
  }

  /**
   * Repairs around the delayed vehicles on the agenda, until the work is spent or none is left.
   *
   * @param journal hears of each change, if given
   */
  void repair(int horizon, long work, @Nullable Journal journal, BooleanSupplier timeIsUp) {
    long limit = search.work() + work;
    while (search.work() < limit && !timeIsUp.getAsBoolean()) {
      int vehicle = delays.pick();
      if (vehicle < 0) {
        return;
      }
      neighbourhood.gather(vehicle, horizon);
      double gain = replanNeighbourhood(horizon);
      delays.noteAttempt(vehicle, gain);
      if (journal != null && Double.isFinite(gain)) {
        journal.record(timetable, neighbourhood);
      }
    }
  }

  /** Returns the cost saved; minus infinity if the old paths were put back. */
  private double replanNeighbourhood(int horizon) {
    int size = neighbourhood.size();
    // What the new paths may cost above their ideal ones, all told.
    double allowance = TOLERANCE;
    for (int index = 0; index < size; index++) {
      int vehicle = neighbourhood.member(index);
      allowance += delays.cost(vehicle) - delays.idealCost(vehicle);
      saved[index].copyFrom(timetable.path(vehicle));
      timetable.lift(vehicle);
      timetable.pin(vehicle);
    }
    for (int index = 0; index < size; index++) {
      int vehicle = neighbourhood.member(index);
      double ideal = delays.idealCost(vehicle);
      timetable.unpin(vehicle);
      newCosts[index] = search.plan(vehicle, horizon, ideal + allowance, found);
      if (Double.isInfinite(newCosts[index])) {
        putBack(index);
        return Double.NEGATIVE_INFINITY;
      }
      allowance -= newCosts[index] - ideal;
      timetable.put(found);
    }
    for (int index = 0; index < size; index++) {
      delays.setCost(neighbourhood.member(index), newCosts[index]);
    }
    return allowance;
  }

  private void putBack(int planned) {
    for (int index = 0; index < neighbourhood.size(); index++) {
      if (index < planned) {
        timetable.lift(neighbourhood.member(index));
      } else {
        timetable.unpin(neighbourhood.member(index));
      }
    }
    for (int index = 0; index < neighbourhood.size(); index++) {
      timetable.put(saved[index]);
    }
  }
}
