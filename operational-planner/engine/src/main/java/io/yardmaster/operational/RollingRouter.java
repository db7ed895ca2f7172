package io.yardmaster.operational;

import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.operational.pibt.Pibt;
import io.yardmaster.operational.rescue.Rescues;
import io.yardmaster.operational.timetable.Retiming;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.operational.window.WindowPlanner;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a short conflict-free plan ahead of the fleet, and improves it on every round. Vehicles
 * that such a plan gets nowhere are rescued by a complete method, whose paths the others plan
 * around.
 */
final class RollingRouter implements Router {
  

  private final Situation situation;
  private final Retiming retiming;
  private final Rescues rescues;
  private final Pibt pibt;
  private final @Nullable WindowPlanner window;
  private final int windowMoves;

  private RollingRouter(Timetable timetable, PlannerSettings settings, int windowMoves) {
    situation = timetable.situation();
    retiming = new Retiming(timetable);
    rescues = new Rescues(timetable, settings.uses("rescue"));
    pibt = new Pibt(timetable, rescues::isLocked, settings.seed());
    window = windowMoves == 0 ? null : new WindowPlanner(timetable, rescues::isLocked, settings);
    this.windowMoves = windowMoves;
  }

  /** Repairs a window of several moves, which shrinks at a low effort. */
  static Router windowed(Timetable timetable, PlannerSettings settings) {
    int moves = (int) Math.round(Integer.getInteger("win", 24) * Math.pow(Math.min(1, settings.effort()), 0.25));
    return new RollingRouter(timetable, settings, moves < 4 ? 0 : moves);
  }

  /** Plans one move at a time. */
  static Router stepwise(Timetable timetable, PlannerSettings settings) {
    return new RollingRouter(timetable, settings, 0);
  }

  @Override
  public void route(List<Assignment> assignments, BooleanSupplier timeIsUp) {
    int typical = situation.typicalMove();
    int horizon = Math.max(Math.max(windowMoves, 4) * typical, 2 * situation.tick());
    rescues.endThoseThatAreOver();
    situation.setGoals(rescues.overrule(assignments), rescues.owners(), horizon);
    retiming.load(rescues.areUnderWay() ? Situation.FAR : horizon);
    rescues.watchAndStart();
    if (window == null || !window.plan(horizon, timeIsUp)) {
      pibt.extendThroughTick();
    }
    rescues.notePlans();
  }

  @Override
  public boolean isStuck(int vehicle) {
    return rescues.isStuck(vehicle);
  }
}
