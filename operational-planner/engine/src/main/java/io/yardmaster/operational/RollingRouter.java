package io.yardmaster.operational;

import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Technique;
import io.yardmaster.operational.pibt.Pibt;
import io.yardmaster.operational.rescue.Rescues;
import io.yardmaster.operational.timetable.Retiming;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.operational.window.WindowPlanner;
import io.yardmaster.path.state.Itinerary;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a short conflict-free plan ahead of the fleet, and improves it on every round. Vehicles
 * that such a plan gets nowhere are rescued by a complete method, whose paths the others plan
 * around.
 */
final class RollingRouter implements Router {
  private static final int WINDOW_MOVES = 24;
  private static final int LEAST_WINDOW_MOVES = 4;

  private final Situation situation;
  private final Retiming retiming;
  private final Rescues rescues;
  private final Pibt pibt;
  private final @Nullable WindowPlanner window;
  private final int windowMoves;
  private final boolean replans;
  // With replanning off: the next goal of each vehicle when its route was planned.
  private final int[] plannedGoals;

  private RollingRouter(Timetable timetable, PlannerSettings settings, int windowMoves) {
    this.windowMoves = windowMoves;
    situation = timetable.situation();
    retiming = new Retiming(timetable);
    replans = settings.uses(Technique.REPLANNING);
    plannedGoals = new int[situation.vehicleCount()];
    // Without a window, no plan shows that a vehicle will get through, so it is given longer.
    rescues = new Rescues(timetable, windowMoves == 0 ? 12 : 4);
    pibt = new Pibt(timetable, this::keepsPath, settings.seed());
    window = windowMoves == 0 ? null : new WindowPlanner(timetable, this::keepsPath, settings);
  }

  /** Repairs a window of several moves, which shrinks at a low effort, and at last to one. */
  static Router windowed(Timetable timetable, PlannerSettings settings) {
    int moves = (int) Math.round(WINDOW_MOVES * StrictMath.cbrt(Math.min(1, settings.effort())));
    return new RollingRouter(timetable, settings, moves < LEAST_WINDOW_MOVES ? 0 : moves);
  }

  /** Plans one move at a time. */
  static Router stepwise(Timetable timetable, PlannerSettings settings) {
    return new RollingRouter(timetable, settings, 0);
  }

  @Override
  public void route(List<Assignment> assignments, BooleanSupplier timeIsUp) {
    long moves = Math.max(windowMoves, LEAST_WINDOW_MOVES);
    int horizon =
        (int)
            Math.min(
                Situation.FAR / 2,
                Math.max(moves * situation.typicalMove(), 2L * situation.tick()));
    rescues.endThoseThatAreOver();
    situation.setGoals(rescues.overrule(assignments), rescues.owners(), horizon);
    retiming.load(rescues.areUnderWay() ? Situation.FAR : horizon);
    rescues.watchAndStart();
    if (window == null || !window.plan(horizon, timeIsUp)) {
      pibt.extendThroughTick();
    }
    rescues.notePlans();
    if (!replans) {
      Arrays.setAll(plannedGoals, this::nextGoal);
    }
  }

  private boolean keepsPath(int vehicle) {
    if (replans) {
      return rescues.isLocked(vehicle);
    }
    Itinerary steps = situation.site().table().of(vehicle);
    return rescues.isLocked(vehicle)
        || (steps.released() < steps.reserved() && plannedGoals[vehicle] == nextGoal(vehicle));
  }

  private int nextGoal(int vehicle) {
    return situation.goals(vehicle).firstNode();
  }

  @Override
  public boolean isStuck(int vehicle) {
    return rescues.isStuck(vehicle);
  }
}
