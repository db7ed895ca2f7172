package io.yardmaster.operational.pibt;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Role;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Holds;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Priority inheritance with backtracking (Okumura, Machida, Defago and Tamura, 2022), on the ends
 * of a timetable's paths, for any lane lengths and either spacing.
 *
 * <p>The vehicle that has gone longest without a stop takes the neighbour nearest its goal. One
 * that stands there must move on first; if it cannot, the next neighbour is tried. Rings do not
 * turn. A step takes time linear in the fleet.
 */
public final class Pibt {
  private static final int MAX_STEPS_PER_TICK = 64;

  private final Timetable timetable;
  private final Situation situation;
  private final SiteGraph graph;
  private final IntPredicate isLocked;
  private final IntPredicate canBePushed = this::canBePushed;
  private final SplittableRandom random;
  private final long[] byPriority;
  private final int[] decidedIn;
  private final int[] claimedIn;
  private final int[] roundsWithoutStop;
  // For each vehicle, sort keys that end in an arc's offset among those of its node.
  private final long[][] options;
  private int step;
  // Whether the vehicle that began the present chain of pushes is only on its way to stand idle.
  private boolean leaderIsIdle;

  /** Locked vehicles' paths are left as they are. */
  public Pibt(Timetable timetable, IntPredicate isLocked, long seed) {
    this.timetable = timetable;
    this.isLocked = isLocked;
    situation = timetable.situation();
    graph = situation.graph();
    random = new SplittableRandom(seed);
    byPriority = new long[situation.vehicleCount()];
    decidedIn = new int[byPriority.length];
    roundsWithoutStop = new int[byPriority.length];
    claimedIn = new int[graph.nodeCount()];
    options = new long[byPriority.length][4];
  }

  /** Extends the paths that end before the next round. */
  public void extendThroughTick() {
    for (int vehicle = 0; vehicle < byPriority.length; vehicle++) {
      serveStops(vehicle);
      Goals goals = situation.goals(vehicle);
      boolean waits = goals.stopCount() > 0 && goals.node(0) != situation.anchor(vehicle);
      roundsWithoutStop[vehicle] = waits ? roundsWithoutStop[vehicle] + 1 : 0;
      int priority = goals.isFirstBinding() ? roundsWithoutStop[vehicle] : -1;
      byPriority[vehicle] = (long) -priority << 32 | vehicle;
    }
    Arrays.sort(byPriority);
    boolean moved = true;
    for (int count = 0; moved && count < MAX_STEPS_PER_TICK; count++) {
      moved = false;
      step++;
      for (long key : byPriority) {
        int vehicle = (int) key;
        if (decidedIn[vehicle] != step && wantsToMove(vehicle)) {
          leaderIsIdle = !situation.goals(vehicle).isFirstBinding();
          moved |= move(vehicle, -1);
        }
      }
    }
  }

  private void serveStops(int vehicle) {
    if (!isLocked.test(vehicle)) {
      timetable.appendStops(vehicle, situation.tick());
    }
  }

  private boolean wantsToMove(int vehicle) {
    TimedPath path = timetable.path(vehicle);
    Goals goals = situation.goals(vehicle);
    return path.leaveAt() < situation.tick()
        && goals.hasGoal(path.served())
        && goals.node(path.served()) != path.lastNode()
        && !isLocked.test(vehicle);
  }

  private boolean canBePushed(int vehicle) {
    TimedPath path = timetable.path(vehicle);
    boolean aboutToServe =
        path.endsAtNextStop(situation) && path.nextStopStart(situation) == path.freeAt();
    return decidedIn[vehicle] != step
        && !aboutToServe
        && !(leaderIsIdle && standsOnItsCharger(vehicle))
        && path.leaveAt() < situation.tick() + situation.typicalMove()
        && !isLocked.test(vehicle);
  }

  /** If idle vehicles could push such a one, two might trade the charger until they ran flat. */
  private boolean standsOnItsCharger(int vehicle) {
    Goals goals = situation.goals(vehicle);
    int node = timetable.path(vehicle).lastNode();
    return goals.stopCount() == 0
        && goals.firstNode() == node
        && situation.site().batteries().has(vehicle)
        && graph.site().nodes().get(node).has(Role.CHARGER);
  }

  /** The pusher is the vehicle that wants this one's node, or -1. */
  private boolean move(int vehicle, int pusher) {
    decidedIn[vehicle] = step;
    int count = rankOptions(vehicle, pusher);
    for (int rank = 0; rank < count; rank++) {
      int arc = graph.firstArc(timetable.path(vehicle).lastNode()) + (char) options[vehicle][rank];
      int node = graph.head(arc);
      if (isTaken(node)) {
        int other = claimedIn[node] == step ? -1 : timetable.stayingOn(node, canBePushed);
        claimedIn[node] = step;
        if (other < 0 || !move(other, vehicle)) {
          continue;
        }
      }
      int beside = timetable.stayingBeside(arc, canBePushed);
      while (beside >= 0 && move(beside, vehicle)) {
        beside = timetable.stayingBeside(arc, canBePushed);
      }
      int start = timetable.earliestAppend(vehicle, arc);
      if (start < timetable.path(vehicle).leaveAt() + 4L * situation.typicalMove()) {
        timetable.appendMove(vehicle, arc, start);
        serveStops(vehicle);
        return true;
      }
    }
    return false;
  }

  /** Whether the vehicles that stay on a node fill it. */
  private boolean isTaken(int node) {
    int[] spans = timetable.holds().held(node);
    int staying = 0;
    for (int at = Holds.FIRST; at < spans[0]; at += Holds.SPAN) {
      staying += spans[at + 1] == Holds.FOREVER ? 1 : 0;
    }
    return staying >= graph.capacity(node);
  }

  /** Ranks the arcs by the cost to the goal. One that is not pushed takes none that leads away. */
  private int rankOptions(int vehicle, int pusher) {
    TimedPath path = timetable.path(vehicle);
    Goals goals = situation.goals(vehicle);
    int node = path.lastNode();
    int first = graph.firstArc(node);
    int degree = graph.firstArc(node + 1) - first;
    if (options[vehicle].length < degree) {
      options[vehicle] = new long[degree];
    }
    int count = 0;
    for (int arc = first; arc < first + degree; arc++) {
      int next = graph.head(arc);
      boolean allowed = graph.component(vehicle, next) == graph.component(vehicle, node);
      long cost = 0;
      if (goals.hasGoal(path.served())) {
        DistanceField field = goals.field(path.served());
        cost = situation.distances(vehicle).costBy(arc, field);
        allowed =
            field.from(next) < (pusher >= 0 ? DistanceField.UNREACHABLE : field.from(node))
                && (allowed || field.from(next) < field.from(node));
      }
      if (allowed && situation.mayUse(vehicle, arc) && !situation.isClosed(arc)) {
        int taken = isTaken(next) ? 1 : 0;
        options[vehicle][count++] =
            cost << 32
                | (hinders(pusher, arc) ? 1 << 25 : 0)
                | taken << 24
                | random.nextInt(256) << 16
                | (arc - first);
      }
    }
    Arrays.sort(options[vehicle], 0, count);
    return count;
  }

  /** Whether a vehicle pushed along this arc would be in the pusher's way again. */
  private boolean hinders(int pusher, int arc) {
    if (pusher < 0 || !situation.goals(pusher).hasGoal(timetable.path(pusher).served())) {
      return false;
    }
    DistanceField field = situation.goals(pusher).field(timetable.path(pusher).served());
    return field.from(graph.head(arc)) < field.from(graph.tail(arc));
  }
}
