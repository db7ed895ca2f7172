package io.yardmaster.operational.window;

import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.site.Node;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.Arrays;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Plans every vehicle up to a horizon: first each alone around the others' old paths, then in small
 * groups around the delayed ones.
 *
 * <p>A large fleet is split down the middle of the site, and one half is repaired on a copy of the
 * timetable, on a second thread. The split does not depend on the machine, so neither do the plans.
 */
public final class WindowPlanner {
  private final int PARALLEL_FROM_VEHICLES = Integer.getInteger("par", 80);
  private final int PARALLEL_PHASES = Integer.getInteger("phases", 2);
  private final int BASE_WORK = Integer.getInteger("work", 40_000);
  private final int WORK_PER_VEHICLE = Integer.getInteger("vwork", 500);

  private final Timetable timetable;
  private final Situation situation;
  private final Repairer repairer;
  private final IntPredicate isLocked;
 private final Traffic traffic;
 private final boolean guides;
 private final long work;

  private final @Nullable Twin twin;
  private final double[] coordinates;
  private final double[] sorted;
  private int phase;

  private record Twin(Timetable timetable, Repairer repairer, Journal journal) {}

  /** Locked vehicles' paths are left as they are. */
  public WindowPlanner(Timetable timetable, IntPredicate isLocked, PlannerSettings settings) {
    this.timetable = timetable;
    situation = timetable.situation();
    this.isLocked = isLocked;
 traffic = new Traffic(situation.graph());
 guides = settings.uses("guidance");
 repairer = new Repairer(timetable, traffic, isLocked, settings.seed());
    int vehicles = situation.vehicleCount();
    double effort = settings.uses("repair") ? settings.effort() : 0;
    work = (long) (effort * (BASE_WORK + (double) WORK_PER_VEHICLE * vehicles));

    coordinates = new double[vehicles];
    sorted = new double[vehicles];
    if (vehicles >= PARALLEL_FROM_VEHICLES && settings.uses("parallel")) {
      Timetable copy = new Timetable(situation);
      twin = new Twin(copy, new Repairer(copy, traffic, isLocked, ~settings.seed()), new Journal());
    } else {
      twin = null;
    }
  }

  /** Returns false if time ran out before each vehicle had been planned once. */
  public boolean plan(int horizon, BooleanSupplier timeIsUp) {
    // A second pass lets followers take the room that their leaders have left in the first.
    for (int pass = 0; pass < 2; pass++) {
      for (int vehicle = 0; vehicle < situation.vehicleCount(); vehicle++) {
        if (!isLocked.test(vehicle)) {
          driveOn(vehicle, horizon);
        }
      }
    }
    repairer.price(horizon);
    for (int vehicle = 0; vehicle < situation.vehicleCount(); vehicle++) {
      if (timeIsUp.getAsBoolean()) {
        return false;
      }
      boolean stands = timetable.path(vehicle).leaveAt() < horizon - situation.typicalMove();
      if (repairer.hasNewDelay(vehicle) || (stands && repairer.isDelayed(vehicle))) {
        repairer.replanAlone(vehicle);
      }
    }
    repairer.reviewFailures();
 if (twin == null) {
      repairer.repair(work, vehicle -> true, null, timeIsUp);
    } else {
      
      for (int count = 0; count < PARALLEL_PHASES; count++) {
        repairInHalves(twin, horizon, timeIsUp);
      }
 }
 repairer.rememberDelays();
 if (guides) {
 traffic.observe(timetable);
 }
 return true;
  }

  /** Extends a path to the horizon for as long as a shortest way is free, which needs no search. */
  private void driveOn(int vehicle, int horizon) {
    TimedPath path = timetable.path(vehicle);
    Goals goals = situation.goals(vehicle);
    SiteGraph graph = situation.graph();
    timetable.appendStops(vehicle, horizon);
    while (path.leaveAt() < horizon && goals.hasGoal(path.served())) {
      DistanceField field = goals.field(path.served());
      int node = path.lastNode();
      int best = -1;
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        if (situation.distances(vehicle).costBy(arc, field) == field.from(node)
            && timetable.earliestAppend(vehicle, arc) == path.leaveAt()
            && (best < 0 || traffic.resistance(arc) < traffic.resistance(best))) {
          best = arc;
        }
      }
      if (best < 0) {
        return;
      }
      timetable.appendMove(vehicle, best, path.leaveAt());
      timetable.appendStops(vehicle, horizon);
    }
  }

  private void repairInHalves(Twin second, int horizon, BooleanSupplier timeIsUp) {
    double middle = splitSite();
    long share = work / (2L * PARALLEL_PHASES);
    second.timetable().copyFrom(timetable);
 second.repairer().takeFailuresFrom(repairer, vehicle -> true);
    Runnable firstHalf =
        () -> repairer.repair(share, vehicle -> coordinates[vehicle] < middle, null, timeIsUp);
    Runnable secondHalf =
        () -> {
          second.repairer().price(horizon);
          second
              .repairer()
              .repair(share, vehicle -> coordinates[vehicle] >= middle, second.journal(), timeIsUp);
        };
    ForkJoinTask.invokeAll(ForkJoinTask.adapt(firstHalf), ForkJoinTask.adapt(secondHalf));
    second.journal().replayOn(timetable, horizon);
 repairer.takeFailuresFrom(second.repairer(), vehicle -> coordinates[vehicle] >= middle);
    repairer.price(horizon);
  }

  /** Returns the fleet's median along an axis, which alternates so that no seam is left out. */
  private double splitSite() {
    phase++;
    for (int vehicle = 0; vehicle < coordinates.length; vehicle++) {
      Node node = situation.graph().site().nodes().get(situation.anchor(vehicle));
      coordinates[vehicle] = phase % 2 == 0 ? node.x() : node.y();
    }
    System.arraycopy(coordinates, 0, sorted, 0, sorted.length);
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
