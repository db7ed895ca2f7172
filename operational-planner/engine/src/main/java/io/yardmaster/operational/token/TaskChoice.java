package io.yardmaster.operational.token;

import io.yardmaster.model.Millis;
import io.yardmaster.model.endpoints.Techniques;
import io.yardmaster.model.order.Order;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the order that a free vehicle takes: the one with the nearest pickup that the rules allow.
 */
final class TaskChoice {
  private static final int ROUNDS_BETWEEN_RETRIES = 8;

  private final Situation situation;
  private final Backlog backlog;
  private final Techniques techniques;
  private final @Nullable PickupRace race;
  // By vehicle, the orders to which it has found no path since its last new one.
  private final List<Set<String>> failed;
  private final List<Task> plain = new ArrayList<>();
  private final List<Task> needingDummy = new ArrayList<>();

  TaskChoice(Timetable timetable, Backlog backlog, Techniques techniques) {
    this.backlog = backlog;
    this.techniques = techniques;
    situation = timetable.situation();
    race = techniques.pickupTimes() ? new PickupRace(timetable) : null;
    failed = Stream.<Set<String>>generate(HashSet::new).limit(situation.vehicleCount()).toList();
  }

  void beginRound() {
    if (race != null) {
      race.beginRound(backlog.tasks().size());
    }
  }

  void noteNewPath(int vehicle) {
    failed.get(vehicle).clear();
    if (race != null) {
      race.noteNewPath(vehicle);
    }
  }

  void noteFailure(int vehicle, Task task) {
    failed.get(vehicle).add(task.order().id());
  }

  /** The order for the vehicle after this path, if any. The vehicle must be lifted. */
  @Nullable Task bestFor(TimedPath base) {
    plain.clear();
    needingDummy.clear();
    for (Task task : backlog.tasks()) {
      if (backlog.isSpokenFor(task.delivery())
          || backlog.isSpokenFor(task.pickup())
          || (techniques.subgoals() && backlog.isLocked(task.pickup()))) {
        continue;
      }
      boolean locked = backlog.isLocked(task.delivery());
      if ((!locked || techniques.dummyPaths() != null) && mayTake(base, task)) {
        (locked ? needingDummy : plain).add(task);
      }
    }
    Task best = nearest(base, plain);
    best = best == null ? nearest(base, needingDummy) : best;
    if (best == null && situation.site().round().round() % ROUNDS_BETWEEN_RETRIES == 0) {
      failed.get(base.vehicle()).clear();
    }
    return best;
  }

  private boolean mayTake(TimedPath base, Task task) {
    Set<String> unreachable = failed.get(base.vehicle());
    if (!task.suits(situation.site(), base.vehicle())
        || (!unreachable.isEmpty() && unreachable.contains(task.order().id()))) {
      return false;
    }
    // Nobody sets off early to wait on a station for its window.
    return (task.earliest() <= 0 || task.earliest() < arrival(base, task) + situation.tick())
        && (!task.mustBeInTime() || couldBeInTime(base, task));
  }

  private boolean couldBeInTime(TimedPath base, Task task) {
    Order order = task.order();
    double first = situation.toClock(Math.max(arrival(base, task), task.earliest()));
    int between = situation.distances(base.vehicle()).to(task.delivery()).from(task.pickup());
    double last =
        order.visit() != null
            ? first
            : first + order.firstStop().duration() + Millis.toSeconds(between);
    return first <= order.firstStop().latestOrNever() && last <= order.lastStop().latestOrNever();
  }

  /** A higher priority goes first; of equals, the older order. */
  private @Nullable Task nearest(TimedPath base, List<Task> candidates) {
    Task best = null;
    long bestRank = Long.MAX_VALUE;
    for (Task task : race == null ? candidates : race.keptBy(base, candidates)) {
      long rank = arrival(base, task) - ((long) task.order().priority() << Integer.SIZE);
      if (best == null || rank < bestRank || (rank == bestRank && task.index() < best.index())) {
        best = task;
        bestRank = rank;
      }
    }
    return best;
  }

  private int arrival(TimedPath base, Task task) {
    return task.arrival(situation, base.vehicle(), base.lastNode(), base.leaveAt());
  }
}
