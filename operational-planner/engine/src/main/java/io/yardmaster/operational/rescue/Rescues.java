package io.yardmaster.operational.rescue;

import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Assignment.AssignedStop;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.path.state.Itinerary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The progress guarantee. A vehicle that gets nowhere is given a whole way to its next stop, with
 * the moves that clear it, after all that is planned. Every vehicle involved is then locked to its
 * path until that is released, and the stop stays with the rescued vehicle whatever the tactical
 * planner says. So each rescue serves a stop, and the most overdue stop is rescued first.
 */
public final class Rescues {
  private static final int MAX_RETRY_ROUNDS = 64;
  private static final int MAX_STARTS_PER_ROUND = 4;
  private static final double MAX_BOOST = 8;

  private final Timetable timetable;
  private final Situation situation;

  private final ProgressWatch watch;
  private final WayClearing clearing;
  private final boolean[] locked;
  private final Map<Integer, Assignment> rescued = new TreeMap<>();
  private final int[] failures;
  private final long[] retryInRound;
  private long seenDisruptions;
  private int lockedCount;

  /** A vehicle is rescued once it has come no nearer for the time of this many moves. */
  public Rescues(Timetable timetable, int patienceMoves) {
    this.timetable = timetable;
    situation = timetable.situation();
    watch = new ProgressWatch(timetable, patienceMoves);
    clearing = new WayClearing(situation);
    locked = new boolean[situation.vehicleCount()];
    failures = new int[locked.length];
    retryInRound = new long[locked.length];
  }

  public boolean isLocked(int vehicle) {
    return locked[vehicle];
  }

  public boolean areUnderWay() {
    return lockedCount > 0;
  }

  /** Whether the last attempts to clear this vehicle's way all failed. */
  public boolean isStuck(int vehicle) {
    return failures[vehicle] > 1;
  }

  /** Unlocks vehicles whose paths are released, and all after an incident, which may bar a way. */
  public void endThoseThatAreOver() {
    boolean disrupted = seenDisruptions != situation.site().disruptions().version();
    seenDisruptions = situation.site().disruptions().version();
    if (disrupted) {
      Arrays.fill(retryInRound, 0);
    }
    for (int vehicle = 0; vehicle < locked.length && lockedCount > 0; vehicle++) {
      Itinerary steps = situation.site().table().of(vehicle);
      if (locked[vehicle] && (disrupted || steps.released() == steps.reserved())) {
        locked[vehicle] = false;
        lockedCount--;
        rescued.remove(vehicle);
      }
    }
  }

  /** The assignments, with each rescued vehicle kept to the stop that it is rescued for. */
  public List<Assignment> overrule(List<Assignment> assignments) {
    if (rescued.isEmpty()) {
      return assignments;
    }
    List<Assignment> result = new ArrayList<>(assignments);
    rescued.forEach(result::set);
    return result;
  }

  /** The vehicle that each rescued order stays with. */
  public Map<String, Integer> owners() {
    Map<String, Integer> owners = new HashMap<>();
    rescued.forEach(
        (vehicle, kept) -> kept.stops().forEach(only -> owners.put(only.stop().order(), vehicle)));
    return owners;
  }

  /**
   * Raises the urgency of vehicles that are held up, and rescues those for which that is no help.
   */
  public void watchAndStart() {
    watch.observeRound();
    for (int vehicle = 0; vehicle < locked.length; vehicle++) {
      double heldUp = watch.fruitlessMoves(vehicle);
      if (heldUp > 2 && failures[vehicle] == 0) {
        situation.goals(vehicle).boost(Math.min(MAX_BOOST, heldUp / 2));
      }
      if (watch.overdue(vehicle) <= 0 && heldUp == 0) {
        failures[vehicle] = 0;
      }
    }
    for (int started = 0; started < MAX_STARTS_PER_ROUND; started++) {
      int vehicle = mostOverdue();
      if (vehicle < 0 || !rescue(vehicle)) {
        return;
      }
    }
  }

  public void notePlans() {
    watch.notePlans();
  }

  private int mostOverdue() {
    int worst = -1;
    long most = 0;
    for (int vehicle = 0; vehicle < locked.length; vehicle++) {
      long overdue = watch.overdue(vehicle);
      if (overdue > most && !rescued.containsKey(vehicle) && retryInRound[vehicle] <= round()) {
        most = overdue;
        worst = vehicle;
      }
    }
    return worst;
  }

  /** Returns false if the vehicle has to wait for rescues under way; none may then overtake it. */
  private boolean rescue(int vehicle) {
    if (locked[vehicle]) {
      return false;
    }
    if (timetable.path(vehicle).served() == 0) {
      List<WayClearing.Move> moves = clearing.find(timetable, vehicle, this::isLocked);
      if (moves == null && areUnderWay()) {
        return false;
      } else if (moves == null) {
        retryInRound[vehicle] =
            round() + Math.min(MAX_RETRY_ROUNDS, 2L << Math.min(8, failures[vehicle]));
        failures[vehicle]++;
        return true;
      }
      WayClearing.append(timetable, vehicle, moves);
      moves.forEach(move -> lock(move.vehicle()));
    }
    lock(vehicle);
    rescued.put(vehicle, firstGoalAlone(vehicle));
    failures[vehicle] = 0;
    return true;
  }

  private Assignment firstGoalAlone(int vehicle) {
    Goals goals = situation.goals(vehicle);
    String id = situation.graph().vehicleId(vehicle);
    String node = situation.graph().nodeId(goals.node(0));
    return goals.stopCount() == 0
        ? new Assignment(id, List.of(), 0, node, true)
        : new Assignment(id, List.of(new AssignedStop(goals.id(0), 1, 0, node)), 0, null);
  }

  private void lock(int vehicle) {
    lockedCount += locked[vehicle] ? 0 : 1;
    locked[vehicle] = true;
  }

  private long round() {
    return situation.site().round().round();
  }
}
