package io.yardmaster.operational.window;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Technique;
import io.yardmaster.model.site.Node;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.Arrays;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Plans every vehicle up to a horizon: by extending its old path where the way is free, then alone
 * around the others if it has a new delay, and then in small groups around the delayed ones.
 *
 * <p>A large fleet is split down the middle of the site, and one half is repaired on a copy of the
 * timetable, on a second thread. The split does not depend on the machine, so neither do the plans.
 */
public final class WindowPlanner {
  private static final int PARALLEL_FROM_VEHICLES = 80;
  private static final int BASE_WORK = 20_000;
  private static final int WORK_PER_VEHICLE = 40;
  // In a crowd most repairs fail, so more must be tried. It begins at this many vehicles a node.
  private static final double CROWDED_FROM = 0.2;
  private static final int CROWD_WORK_PER_VEHICLE = 700;

  private final Timetable timetable;
  private final Situation situation;
  private final IntPredicate isLocked;
  private final Repairer repairer;
  private final Delays delays;
  private final long work;
  private final @Nullable Twin twin;
  private final double[] coordinates;
  private final double[] sorted;
  private boolean splitsByX;

  private record Twin(Timetable timetable, Repairer repairer, Journal journal) {}

  /** Locked vehicles' paths are left as they are. */
  public WindowPlanner(Timetable timetable, IntPredicate isLocked, PlannerSettings settings) {
    this.timetable = timetable;
    this.isLocked = isLocked;
    situation = timetable.situation();
    repairer = new Repairer(timetable, isLocked, settings.seed());
    delays = repairer.delays();
    int vehicles = situation.vehicleCount();
    double effort = settings.uses(Technique.REPAIR) ? settings.effort() : 0;
    double density = Math.min(1, (double) vehicles / situation.graph().nodeCount());
    double perVehicle =
        WORK_PER_VEHICLE + CROWD_WORK_PER_VEHICLE * Math.max(0, density - CROWDED_FROM);
    work = (long) (effort * (BASE_WORK + perVehicle * vehicles));
    coordinates = new double[vehicles];
    sorted = new double[vehicles];
    if (vehicles >= PARALLEL_FROM_VEHICLES && effort >= 0.25 && settings.uses(Technique.PARALLEL)) {
      Timetable copy = new Timetable(situation);
      twin = new Twin(copy, new Repairer(copy, isLocked, ~settings.seed()), new Journal());
    } else {
      twin = null;
    }
  }

  /** Returns false if time ran out before each vehicle had been planned once. */
  public boolean plan(int horizon, BooleanSupplier timeIsUp) {
    // A second pass lets followers take the room that their leaders have left in the first.
    for (int turn = 0; turn < 2 * coordinates.length; turn++) {
      if (!isLocked.test(turn % coordinates.length)) {
        driveOn(turn % coordinates.length, horizon);
      }
    }
    delays.price(horizon);
    for (int vehicle = 0; vehicle < coordinates.length; vehicle++) {
      boolean stands = timetable.path(vehicle).leaveAt() < horizon - situation.typicalMove();
      if (stands ? delays.isDelayed(vehicle) : delays.isNewlyDelayed(vehicle)) {
        if (timeIsUp.getAsBoolean()) {
          return false;
        }
        repairer.replanAlone(vehicle, horizon);
      }
    }
    delays.beginRound();
    if (twin == null) {
      delays.setAgenda(vehicle -> true);
      repairer.repair(horizon, work, null, timeIsUp);
    } else {
      repairInHalves(twin, horizon, timeIsUp);
    }
    delays.endRound();
    return true;
  }

  /** Extends a path to the horizon for as long as a shortest way is free, which needs no search. */
  private void driveOn(int vehicle, int horizon) {
    TimedPath path = timetable.path(vehicle);
    Goals goals = situation.goals(vehicle);
    timetable.appendStops(vehicle, horizon);
    while (path.leaveAt() < horizon && goals.hasGoal(path.served())) {
      int arc = freeArcToward(vehicle, goals.field(path.served()));
      if (arc < 0) {
        return;
      }
      timetable.appendMove(vehicle, arc, path.leaveAt());
      timetable.appendStops(vehicle, horizon);
    }
  }

  private int freeArcToward(int vehicle, DistanceField field) {
    TimedPath path = timetable.path(vehicle);
    int first = situation.graph().firstArc(path.lastNode());
    int degree = situation.graph().firstArc(path.lastNode() + 1) - first;
    for (int tried = 0; tried < degree; tried++) {
      int arc = first + (vehicle + tried) % degree;
      if (situation.distances(vehicle).costBy(arc, field) == field.from(path.lastNode())
          && timetable.earliestAppend(vehicle, arc) == path.leaveAt()) {
        return arc;
      }
    }
    return -1;
  }

  private void repairInHalves(Twin second, int horizon, BooleanSupplier timeIsUp) {
    double middle = splitSite();
    IntPredicate inSecondHalf = vehicle -> coordinates[vehicle] >= middle;
    Delays secondDelays = second.repairer().delays();
    second.timetable().copyFrom(timetable);
    secondDelays.takeFailuresFrom(delays, inSecondHalf);
    Runnable firstHalf =
        () -> {
          delays.setAgenda(inSecondHalf.negate());
          repairer.repair(horizon, work / 2, null, timeIsUp);
        };
    Runnable secondHalf =
        () -> {
          secondDelays.price(horizon);
          secondDelays.setAgenda(inSecondHalf);
          second.repairer().repair(horizon, work / 2, second.journal(), timeIsUp);
        };
    ForkJoinTask.invokeAll(ForkJoinTask.adapt(firstHalf), ForkJoinTask.adapt(secondHalf));
    second.journal().replayOn(timetable, horizon);
    delays.takeFailuresFrom(secondDelays, inSecondHalf);
    delays.price(horizon);
  }

  /** Returns the fleet's median along an axis, which alternates so that no seam is left out. */
  private double splitSite() {
    splitsByX = !splitsByX;
    for (int vehicle = 0; vehicle < coordinates.length; vehicle++) {
      Node node = situation.graph().site().nodes().get(situation.anchor(vehicle));
      coordinates[vehicle] = splitsByX ? node.x() : node.y();
    }
    System.arraycopy(coordinates, 0, sorted, 0, sorted.length);
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
