package io.yardmaster.operational.window;

import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * How much worse each vehicle's path is than it would be alone, and which delay to work on next.
 *
 * <p>Most delays cannot be avoided, and were tried in earlier rounds. So failed repairs are counted
 * across rounds, and the work goes to the delays that are new.
 */
final class Delays {
  private static final int MAX_FAILURES = 30;
  private static final double FAILURES_KEPT = 0.8;

  private final Timetable timetable;
  private final Situation situation;
  private final IntPredicate isLocked;
  private final SplittableRandom random;
  private final double[] costs;
  private final double[] idealCosts;
  private final double[] knownDelays;
  private final int[] knownGoals;
  private final int[] failures;
  private final int[] agenda;
  private final boolean[] onAgenda;
  private int agendaSize;
  private IntPredicate isMine = vehicle -> false;

  Delays(Timetable timetable, IntPredicate isLocked, SplittableRandom random) {
    this.timetable = timetable;
    this.isLocked = isLocked;
    this.random = random;
    situation = timetable.situation();
    costs = new double[situation.vehicleCount()];
    idealCosts = new double[costs.length];
    knownDelays = new double[costs.length];
    knownGoals = new int[costs.length];
    failures = new int[costs.length];
    agenda = new int[costs.length];
    onAgenda = new boolean[costs.length];
  }

  /** Prices the timetable's paths. Call it whenever something else has changed them. */
  void price(int horizon) {
    for (int vehicle = 0; vehicle < costs.length; vehicle++) {
      costs[vehicle] = timetable.path(vehicle).cost(situation, horizon);
      idealCosts[vehicle] = situation.goals(vehicle).idealCost(situation, vehicle, horizon);
    }
  }

  double cost(int vehicle) {
    return costs[vehicle];
  }

  double idealCost(int vehicle) {
    return idealCosts[vehicle];
  }

  void setCost(int vehicle, double cost) {
    costs[vehicle] = cost;
    list(vehicle);
  }

  boolean isDelayed(int vehicle) {
    return millis(vehicle) > noticeable() && !isLocked.test(vehicle);
  }

  boolean isNewlyDelayed(int vehicle) {
    double known = firstGoal(vehicle) == knownGoals[vehicle] ? knownDelays[vehicle] : 0;
    return millis(vehicle) > known + noticeable() && !isLocked.test(vehicle);
  }

  /** Gives a new delay a fresh set of attempts, and an old one a few more. */
  void beginRound() {
    for (int vehicle = 0; vehicle < costs.length; vehicle++) {
      failures[vehicle] = isNewlyDelayed(vehicle) ? 0 : (int) (failures[vehicle] * FAILURES_KEPT);
    }
  }

  void endRound() {
    Arrays.setAll(knownDelays, this::millis);
    Arrays.setAll(knownGoals, this::firstGoal);
  }

  void takeFailuresFrom(Delays other, IntPredicate which) {
    Arrays.setAll(failures, vehicle -> (which.test(vehicle) ? other : this).failures[vehicle]);
  }

  /** From now on, {@link #pick} chooses among these vehicles. */
  void setAgenda(IntPredicate vehicles) {
    isMine = vehicles;
    agendaSize = 0;
    Arrays.fill(onAgenda, false);
    for (int vehicle = 0; vehicle < costs.length; vehicle++) {
      list(vehicle);
    }
  }

  private void list(int vehicle) {
    if (!onAgenda[vehicle] && isWorthTrying(vehicle) && isMine.test(vehicle)) {
      onAgenda[vehicle] = true;
      agenda[agendaSize++] = vehicle;
    }
  }

  /** The more promising of two delayed vehicles, or -1 if none is left. */
  int pick() {
    while (agendaSize > 0) {
      int one = random.nextInt(agendaSize);
      int other = random.nextInt(agendaSize);
      int place = promise(agenda[one]) > promise(agenda[other]) ? one : other;
      if (isWorthTrying(agenda[place])) {
        return agenda[place];
      }
      onAgenda[agenda[place]] = false;
      agenda[place] = agenda[--agendaSize];
    }
    return -1;
  }

  void noteAttempt(int vehicle, double gain) {
    boolean helped = gain > situation.goals(vehicle).weight() * noticeable() / 4;
    failures[vehicle] = helped ? 0 : failures[vehicle] + 1;
  }

  private boolean isWorthTrying(int vehicle) {
    return failures[vehicle] < MAX_FAILURES && isDelayed(vehicle);
  }

  private double promise(int vehicle) {
    return (costs[vehicle] - idealCosts[vehicle]) / (1 + failures[vehicle]);
  }

  private double millis(int vehicle) {
    return (costs[vehicle] - idealCosts[vehicle]) / situation.goals(vehicle).weight();
  }

  private double noticeable() {
    return situation.typicalMove() / 4.0;
  }

  private int firstGoal(int vehicle) {
    return situation.goals(vehicle).firstNode();
  }
}
