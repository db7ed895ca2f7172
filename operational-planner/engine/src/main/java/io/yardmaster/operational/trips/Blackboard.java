package io.yardmaster.operational.trips;

import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One negotiation among the vehicles that need a trip: Algorithm 1 of Zutt et al.
 *
 * <p>Each announces its shortest trip, and they schedule in order of least slack. Then, as long as
 * a late one has an alternative left, the latest of them avoids the resource that delayed it most,
 * and all schedule again. A vehicle for which no schedule exists keeps the path that it had.
 *
 * <p>The paper ends on the last schedule, which may be worse than the first. This can end on the
 * best.
 */
final class Blackboard {
  private final Timetable timetable;
  private final Situation situation;
  private final ShortestTrips trips;
  private final TripScheduler scheduler;
  private final int maxAlternatives;
  private final boolean endsOnBest;
  private final List<Agent> agents = new ArrayList<>();

  private static final class Agent {
    final TimedPath oldPath = new TimedPath();
    final TimedPath bestPath = new TimedPath();
    final int home;
    final double slack;
    final Set<Integer> forbidden = new HashSet<>();
    Trip trip;
    int alternatives;
    boolean isScheduled;
    long tardiness;

    Agent(Trip trip, int home, double slack) {
      this.trip = trip;
      this.home = home;
      this.slack = slack;
    }
  }

  Blackboard(Timetable timetable, int maxAlternatives, boolean endsOnBest) {
    this.endsOnBest = endsOnBest;
    this.timetable = timetable;
    this.maxAlternatives = maxAlternatives;
    situation = timetable.situation();
    trips = new ShortestTrips(timetable);
    scheduler = new TripScheduler(timetable);
  }

  /** Enters a vehicle that wants to serve its first {@code stops} goals, and then go home. */
  void announce(int vehicle, int stops, int home) {
    Trip trip = tripOf(vehicle, stops, home, Set.of());
    if (trip != null) {
      Agent agent = new Agent(trip, home, slack(scheduler.unhindered(trip)));
      agent.oldPath.copyFrom(timetable.path(vehicle));
      agents.add(agent);
    }
  }

  /** Puts the schedules of all who have announced themselves into the timetable. */
  void negotiate(BooleanSupplier timeIsUp) {
    agents.sort(Comparator.comparingDouble(agent -> agent.slack));
    agents.forEach(this::schedule);
    long least = keepIfBelow(Long.MAX_VALUE);
    for (int turn = latestUnsatisfied();
        turn >= 0 && !timeIsUp.getAsBoolean();
        turn = latestUnsatisfied()) {
      if (reroute(agents.get(turn))) {
        // Those with less slack would only find the schedules that they have.
        List<Agent> affected = agents.subList(turn, agents.size());
        affected.forEach(agent -> timetable.lift(agent.trip.vehicle));
        affected.forEach(agent -> timetable.put(agent.oldPath));
        affected.forEach(this::schedule);
        least = keepIfBelow(least);
      }
    }
    if (endsOnBest && cost() > least) {
      agents.forEach(agent -> timetable.lift(agent.trip.vehicle));
      agents.forEach(agent -> timetable.put(agent.bestPath));
    }
    agents.clear();
  }

  /** Returns the lower of the two costs. */
  private long keepIfBelow(long least) {
    if (cost() < least) {
      agents.forEach(agent -> agent.bestPath.copyFrom(timetable.path(agent.trip.vehicle)));
    }
    return Math.min(cost(), least);
  }

  /** The total tardiness, in which a vehicle with no schedule is as late as can be. */
  private long cost() {
    return agents.stream()
        .mapToLong(agent -> agent.isScheduled ? agent.tardiness : Situation.FAR)
        .sum();
  }

  private void schedule(Agent agent) {
    timetable.lift(agent.trip.vehicle);
    TimedPath path = scheduler.schedule(agent.trip);
    timetable.put(path == null ? agent.oldPath : path);
    agent.isScheduled = path != null;
    agent.tardiness = path == null ? 0 : tardiness(path);
  }

  private int latestUnsatisfied() {
    int latest = -1;
    long most = 0;
    for (int index = 0; index < agents.size(); index++) {
      Agent agent = agents.get(index);
      if (agent.alternatives < maxAlternatives && agent.tardiness > most) {
        most = agent.tardiness;
        latest = index;
      }
    }
    return latest;
  }

  /** Uses up an alternative. The trip stays as it is if it cannot do without that resource. */
  private boolean reroute(Agent agent) {
    agent.alternatives++;
    int vehicle = agent.trip.vehicle;
    int arc = mostDelayedMove(timetable.path(vehicle), scheduler.unhindered(agent.trip));
    if (arc < 0) {
      return false;
    }
    agent.forbidden.add(trips.resourceOf(arc));
    Trip other = tripOf(vehicle, agent.trip.stopAfter.length, agent.home, agent.forbidden);
    if (other == null) {
      agent.forbidden.remove(trips.resourceOf(arc));
      return false;
    }
    agent.trip = other;
    return true;
  }

  /** The paper's equation 1: the arc at which the schedule falls furthest behind, or -1. */
  private static int mostDelayedMove(TimedPath scheduled, TimedPath unhindered) {
    int worst = -1;
    int most = 0;
    int behind = 0;
    for (int step = 0; step < scheduled.size(); step++) {
      int delay = scheduled.start(step) - unhindered.start(step) - behind;
      behind += delay;
      if (delay > most && scheduled.moves(step)) {
        most = delay;
        worst = scheduled.arc(step);
      }
    }
    return worst;
  }

  private @Nullable Trip tripOf(int vehicle, int stops, int home, Set<Integer> forbidden) {
    timetable.lift(vehicle);
    Trip trip = trips.find(vehicle, stops, home, forbidden);
    timetable.put(timetable.path(vehicle));
    return trip;
  }

  /** (deadline - earliest completion) / earliest completion, at the stop where that is least. */
  private double slack(TimedPath unhindered) {
    Goals goals = situation.goals(unhindered.vehicle());
    int[] starts = stopStarts(unhindered);
    return IntStream.range(0, starts.length)
        .mapToDouble(stop -> (goals.latest(stop) - starts[stop]) / Math.max(1.0, starts[stop]))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private long tardiness(TimedPath path) {
    Goals goals = situation.goals(path.vehicle());
    int[] starts = stopStarts(path);
    return IntStream.range(0, starts.length)
        .mapToLong(stop -> Math.max(0, starts[stop] - goals.latest(stop)))
        .sum();
  }

  private static int[] stopStarts(TimedPath path) {
    return IntStream.range(0, path.size())
        .filter(step -> !path.moves(step))
        .map(path::start)
        .toArray();
  }
}
