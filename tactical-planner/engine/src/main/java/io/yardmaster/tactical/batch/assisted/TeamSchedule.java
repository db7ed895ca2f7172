package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Flight;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.IntSet;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The routes of all vehicles, with edits that can be undone. Between a removal and {@link
 * #dropOrphans}, an order may be served though one that it waits for is not.
 */
final class TeamSchedule {
  private static final int SPARE_ROUNDS = 20;

  final Instance instance;
  final TeamRoute[] routes;

  /** The orders that some plan might serve, but this one does not. */
  final IntSet absent;

  /** Those that have been removed since the last commit. */
  final IntSet removed;

  private final int[] candidates;
  private final TeamRoute[] committed;
  private final IntSet touched;
  private final IntSet stale;
  private final IntSet leaving;
  private final IntConsumer evict;
  private final int[] vehicleOf;
  private final double[] ready;
  private final double[] committedReady;

  /** By order, when its vehicle begins it or launches it, and when it is done. */
  private final double[] begin;

  private final double[] finish;

  /** The most rounds that settling has needed. Far more than that is taken for a circle. */
  private int mostRounds;

  TeamSchedule(Instance instance, int[] candidates) {
    this.instance = instance;
    this.candidates = candidates;
    ready = instance.releases.clone();
    committedReady = ready.clone();
    begin = new double[instance.orderCount];
    finish = new double[instance.orderCount];
    routes = emptyRoutes(instance, ready);
    committed = emptyRoutes(instance, ready);
    touched = new IntSet(routes.length);
    stale = new IntSet(routes.length);
    absent = new IntSet(instance.orderCount);
    removed = new IntSet(instance.orderCount);
    leaving = new IntSet(instance.orderCount);
    evict = leaving::add;
    vehicleOf = new int[instance.orderCount];
    load(Timetable.empty(instance));
  }

  static TeamRoute[] emptyRoutes(Instance instance, double[] ready) {
    return Arrays.stream(instance.typeOf)
        .map(type -> new TeamRoute(instance, type, ready))
        .toArray(TeamRoute[]::new);
  }

  /** The plain timetable of these routes, by vehicle; null if they break a rule. */
  static @Nullable Timetable timetableOf(Instance instance, TeamRoute[] routes) {
    return Timetable.of(
        instance,
        Arrays.stream(routes).map(TeamRoute::stopArray).toArray(int[][]::new),
        Arrays.stream(routes).map(route -> route.flights.toArray()).toArray(Flight[][]::new));
  }

  void load(Timetable plan) {
    Arrays.fill(vehicleOf, -1);
    Arrays.stream(candidates).forEach(absent::add);
    System.arraycopy(instance.releases, 0, ready, 0, ready.length);
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      edit(vehicle).load(plan.routes()[vehicle], plan.flights()[vehicle]);
      assignAll(routes[vehicle], vehicle);
    }
    settleWithin(candidates.length);
    commit();
  }

  /** -1 if the order is not served. */
  int vehicleOf(int order) {
    return vehicleOf[order];
  }

  /** Whether an order that this one waits for is absent. */
  boolean isOrphan(int order) {
    for (int earlier : instance.precedence.before[order]) {
      if (vehicleOf[earlier] < 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether this vehicle serves an order that this one waits for. */
  boolean waitsOn(int order, int vehicle) {
    for (int earlier : instance.precedence.before[order]) {
      if (vehicleOf[earlier] == vehicle) {
        return true;
      }
    }
    return false;
  }

  /** Brings the time at which an order may begin up to date, and returns its wait for others. */
  double prepare(int order) {
    double awaited = 0;
    for (int earlier : instance.precedence.before[order]) {
      awaited = Math.max(awaited, vehicleOf[earlier] < 0 ? 0 : finish[earlier]);
    }
    ready[order] = Math.max(instance.releases[order], awaited);
    return awaited;
  }

  /** When the first of the served orders that wait for this one begins; never, if there is none. */
  double neededAt(int order) {
    double time = Openings.NEVER;
    for (int later : instance.precedence.after[order]) {
      time = vehicleOf[later] < 0 ? time : Math.min(time, begin[later]);
    }
    return time;
  }

  /** The route, to be changed and then {@link #settle}d. */
  TeamRoute edit(int vehicle) {
    if (touched.add(vehicle)) {
      committed[vehicle].copyFrom(routes[vehicle]);
    }
    stale.add(vehicle);
    return routes[vehicle];
  }

  void assign(int order, int vehicle) {
    vehicleOf[order] = vehicle;
    if (vehicle < 0) {
      absent.add(order);
    } else {
      absent.remove(order);
    }
  }

  private void assignAll(TeamRoute route, int vehicle) {
    for (int position = 1; position <= route.size; position++) {
      assign(instance.orderOf(route.stops[position]), vehicle);
    }
    for (int flight = 0; flight < route.flights.count; flight++) {
      assign(route.flights.order[flight], vehicle);
    }
  }

  /** Removes an order, and those whose flights leave or land at its stops. */
  void remove(int first) {
    leaving.add(first);
    while (leaving.size() > 0) {
      int order = leaving.removeAt(0);
      if (vehicleOf[order] < 0) {
        continue;
      }
      TeamRoute route = edit(vehicleOf[order]);
      int flight = route.flights.indexOf(order);
      if (flight >= 0) {
        route.flights.remove(flight);
      }
      for (int position = route.size; position > 0; position--) {
        if (instance.orderOf(route.stops[position]) == order) {
          route.removeStop(position, evict);
        }
      }
      assign(order, -1);
      removed.add(order);
    }
  }

  /** Removes the orders that wait for an absent one. Their flights' orders may be such in turn. */
  void dropOrphans() {
    for (boolean again = instance.precedence.any; again; ) {
      again = false;
      for (int order : candidates) {
        if (vehicleOf[order] >= 0 && isOrphan(order)) {
          remove(order);
          again = true;
        }
      }
    }
  }

  /**
   * Times the edited routes, and those that wait for them, until nothing moves.
   *
   * @return whether all of these keep every rule. Orders that wait in a circle never come to rest.
   */
  boolean settle() {
    return settleWithin(Math.min(candidates.length, 2 * mostRounds + SPARE_ROUNDS));
  }

  /** Times the edited routes alone. Orders that wait for theirs keep their times for now. */
  void retimeEdited() {
    while (stale.size() > 0) {
      TeamRoute route = routes[stale.removeAt(0)];
      route.retime();
      recordTimes(route);
    }
  }

  private boolean settleWithin(int maxRounds) {
    retimeEdited();
    int rounds = 0;
    while (instance.precedence.any && passOnFinishes()) {
      retimeEdited();
      if (++rounds > maxRounds) {
        return false;
      }
    }
    mostRounds = Math.max(mostRounds, rounds);
    boolean feasible = true;
    for (int index = 0; index < touched.size(); index++) {
      feasible &= routes[touched.get(index)].feasible();
    }
    return feasible;
  }

  private void recordTimes(TeamRoute route) {
    if (!instance.precedence.any) {
      return;
    }
    for (int position = 1; position <= route.size; position++) {
      int stop = route.stops[position];
      if (instance.beginsOrder(stop)) {
        begin[instance.orderOf(stop)] = route.start[position];
      }
      finish[instance.orderOf(stop)] = route.leave[position];
    }
    for (int flight = 0; flight < route.flights.count; flight++) {
      int order = route.flights.order[flight];
      if (!instance.paired[order]) {
        begin[order] = route.start[route.flights.from[flight]];
      }
      finish[order] =
          route.flights.start[flight] + route.type.work.duration[instance.lastStopOf(order)];
    }
  }

  /** Whether any order may now begin at another time. */
  private boolean passOnFinishes() {
    for (int order : candidates) {
      if (vehicleOf[order] >= 0 && instance.precedence.before[order].length > 0) {
        double before = ready[order];
        prepare(order);
        if (ready[order] != before) {
          edit(vehicleOf[order]);
        }
      }
    }
    return stale.size() > 0;
  }

  void commit() {
    touched.clear();
    removed.clear();
    if (instance.precedence.any) {
      System.arraycopy(ready, 0, committedReady, 0, ready.length);
    }
  }

  void undo() {
    if (instance.precedence.any) {
      System.arraycopy(committedReady, 0, ready, 0, ready.length);
    }
    for (int index = 0; index < touched.size(); index++) {
      assignAll(routes[touched.get(index)], -1);
    }
    while (touched.size() > 0) {
      int vehicle = touched.removeAt(0);
      routes[vehicle].copyFrom(committed[vehicle]);
      routes[vehicle].retime();
      recordTimes(routes[vehicle]);
      assignAll(routes[vehicle], vehicle);
    }
    stale.clear();
    removed.clear();
  }
}
