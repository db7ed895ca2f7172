package io.yardmaster.operational.window;

import io.yardmaster.operational.timetable.Goals;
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
  private final int TOURNAMENT = Integer.getInteger("tour", 2);
  private final int FAILS = Integer.getInteger("fails", 30);
  private final double SLACK = Double.parseDouble(System.getProperty("slack", "0"));

  private final Timetable timetable;
  private final Situation situation;
  private final IntPredicate isLocked;
  private final SplittableRandom random;
  private final SafeIntervalSearch search;
  private final Neighbourhood neighbourhood;
  private final TimedPath[] saved = new TimedPath[Neighbourhood.MAX_SIZE];
  private final double[] newCosts = new double[Neighbourhood.MAX_SIZE];
  private final TimedPath found = new TimedPath();
  private final double[] costs;
  private final double[] idealCosts;
  private final double[] knownDelays;
 private final int[] knownGoals;
 private final int[] failures;
  private final int[] delayed;
  private final boolean[] listed;
  private int delayedCount;
  private int horizon;

  Repairer(Timetable timetable, Traffic traffic, IntPredicate isLocked, long seed) {
    this.timetable = timetable;
    this.isLocked = isLocked;
    situation = timetable.situation();
    random = new SplittableRandom(seed);
    search = new SafeIntervalSearch(timetable, traffic, seed);
    neighbourhood = new Neighbourhood(timetable, isLocked, random);
    Arrays.setAll(saved, index -> new TimedPath());
    costs = new double[situation.vehicleCount()];
    idealCosts = new double[costs.length];
    knownDelays = new double[costs.length];
 knownGoals = new int[costs.length];
 failures = new int[costs.length];
    delayed = new int[costs.length];
    listed = new boolean[costs.length];
  }

  /** Prices the timetable's paths. Call it whenever something else has changed them. */
  void price(int until) {
    horizon = until;
    for (int vehicle = 0; vehicle < costs.length; vehicle++) {
      costs[vehicle] = timetable.path(vehicle).cost(situation, horizon);
      idealCosts[vehicle] = situation.goals(vehicle).idealCost(situation, vehicle, horizon);
    }
  }

  /** A delay that is new gets a fresh set of attempts, and an old one a few more. */
  void reviewFailures() {
    for (int vehicle = 0; vehicle < costs.length; vehicle++) {
      failures[vehicle] = hasNewDelay(vehicle) ? 0 : (int) (failures[vehicle] * KEEP);
    }
  }

  private final double KEEP = Double.parseDouble(System.getProperty("keep", "0.8"));

  void takeFailuresFrom(Repairer other, IntPredicate which) {
    Arrays.setAll(failures, vehicle -> (which.test(vehicle) ? other : this).failures[vehicle]);
  }

  /** Notes the delays that are left, to tell new ones from them in the next round. */
  void rememberDelays() {
    for (int vehicle = 0; vehicle < costs.length; vehicle++) {
      Goals goals = situation.goals(vehicle);
      knownDelays[vehicle] = delay(vehicle);
      knownGoals[vehicle] = goals.hasGoal(0) ? goals.node(0) : -1;
    }
  }

  boolean hasNewDelay(int vehicle) {
    Goals goals = situation.goals(vehicle);
    boolean sameGoal = goals.hasGoal(0) && goals.node(0) == knownGoals[vehicle];
    double known = sameGoal ? knownDelays[vehicle] : 0;
    return delay(vehicle) > known + situation.typicalMove() / 4.0;
  }

  private double delay(int vehicle) {
    return (costs[vehicle] - idealCosts[vehicle]) / situation.goals(vehicle).weight();
  }

  /** Whether the vehicle does noticeably worse than it would alone. */
  boolean isDelayed(int vehicle) {
    return delay(vehicle) > situation.typicalMove() / 4.0 && !isLocked.test(vehicle);
  }

  /** Plans one vehicle again around all others. */
  void replanAlone(int vehicle) {
    if (isLocked.test(vehicle)) {
      return;
    }
    timetable.lift(vehicle);
    double cost = search.plan(vehicle, horizon, costs[vehicle] + TOLERANCE, found);
    boolean better = cost < Double.POSITIVE_INFINITY;
    timetable.put(better ? found : timetable.path(vehicle));
    costs[vehicle] = better ? cost : costs[vehicle];
  }

  /**
   * Repairs around delayed vehicles until the work is spent or repairs have stopped paying.
   *
   * @param isMine which vehicles to start from
   * @param journal hears of each improvement, if given
   */
  void repair(long work, IntPredicate isMine, @Nullable Journal journal, BooleanSupplier timeIsUp) {
    Arrays.fill(listed, false);
    delayedCount = 0;
    for (int vehicle = 0; vehicle < costs.length; vehicle++) {
      list(vehicle, isMine);
    }
    long limit = search.work() + work;
    while (delayedCount > 0 && search.work() < limit && !timeIsUp.getAsBoolean()) {
      int place = pickDelayed();
      int vehicle = delayed[place];
      if (!isDelayed(vehicle) || failures[vehicle] >= FAILS) {
        listed[vehicle] = false;
        delayed[place] = delayed[--delayedCount];
        continue;
      }
      neighbourhood.gather(vehicle, horizon);
      double gain = replanNeighbourhood();
      failures[vehicle] =
          gain > situation.goals(vehicle).weight() * situation.typicalMove() / 20
              ? 0
              : failures[vehicle] + 1;
      for (int index = 0; index < neighbourhood.size() && gain >= -1e18; index++) {
        list(neighbourhood.member(index), isMine);
      }
      if (journal != null && gain >= -1e18) {
        journal.record(timetable, neighbourhood);
      }
    }
  }

  private void list(int vehicle, IntPredicate isMine) {
    if (!listed[vehicle] && isDelayed(vehicle) && isMine.test(vehicle)) {
      listed[vehicle] = true;
      delayed[delayedCount++] = vehicle;
    }
  }

  /** Favours long delays that have not been tried in vain. */
  private int pickDelayed() {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int draw = 0; draw < TOURNAMENT; draw++) {
      int place = random.nextInt(delayedCount);
      int vehicle = delayed[place];
      double promise = (costs[vehicle] - idealCosts[vehicle]) / (1 + failures[vehicle]);
      if (promise > most) {
        most = promise;
        best = place;
      }
    }
    return best;
  }

  /** Returns the cost saved; minus infinity if the old paths were put back. */
  private double replanNeighbourhood() {
    int size = neighbourhood.size();
    double slack =
        SLACK == 0
            ? 0
            : -Math.log(random.nextDouble())
                * SLACK
                * situation.goals(neighbourhood.member(0)).weight()
                * situation.typicalMove();
    // What the new paths may cost above their ideal ones, all told.
    double allowance = TOLERANCE + slack;
    for (int index = 0; index < size; index++) {
      int vehicle = neighbourhood.member(index);
      allowance += costs[vehicle] - idealCosts[vehicle];
      saved[index].copyFrom(timetable.path(vehicle));
      timetable.lift(vehicle);
      timetable.pin(vehicle);
    }
    int planned = 0;
    for (; planned < size; planned++) {
      int vehicle = neighbourhood.member(planned);
      timetable.unpin(vehicle);
      newCosts[planned] = search.plan(vehicle, horizon, idealCosts[vehicle] + allowance, found);
      if (newCosts[planned] == Double.POSITIVE_INFINITY) {
        break;
      }
      allowance -= newCosts[planned] - idealCosts[vehicle];
      timetable.put(found);
    }
    if (planned == size) {
      for (int index = 0; index < size; index++) {
        costs[neighbourhood.member(index)] = newCosts[index];
      }
      return allowance - slack;
    }
    for (int index = 0; index < size; index++) {
      if (index < planned) {
        timetable.lift(neighbourhood.member(index));
      } else {
        timetable.unpin(neighbourhood.member(index));
      }
    }
    for (int index = 0; index < size; index++) {
      timetable.put(saved[index]);
    }
    return Double.NEGATIVE_INFINITY;
  }
}
