package io.yardmaster.tactical.batch.tours;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.Precedence;
import io.yardmaster.tactical.batch.search.IntSet;
import java.util.Arrays;

/**
 * Keeps, for every stop, the latest start that does no harm of one kind to any stop that follows
 * it, on its own tour or through {@code after} on another. The mirror image of {@link Starts}.
 */
final class Deadlines {
  /** Keeps every hard window and {@code returnBy}. */
  static final int HARD = 0;

  /** Adds no tardiness. */
  static final int ON_TIME = 1;

  /** Has the plan over at time 0; so a start less this is the makespan by way of that stop. */
  static final int FINISH = 2;

  static final int KINDS = 3;

  private final int kind;
  private final Instance instance;
  private final Precedence precedence;
  private final Tour[] tours;
  private final Stretches stretches;
  private final int[] vehicleOf;
  private final IntSet stale;

  /** By served order that precedence binds. */
  private final double[] beginBy;

  private final double[] finishBy;

  Deadlines(int kind, Instance instance, Tour[] tours, int[] vehicleOf, Stretches stretches) {
    this.stretches = stretches;
    this.kind = kind;
    this.instance = instance;
    this.tours = tours;
    this.vehicleOf = vehicleOf;
    precedence = instance.precedence;
    stale = new IntSet(tours.length);
    beginBy = new double[instance.orderCount];
    finishBy = new double[instance.orderCount];
    Arrays.fill(beginBy, Double.POSITIVE_INFINITY);
  }

  /** When this order must be finished for the sake of the served orders that wait for it. */
  double neededBy(int order) {
    double needed = Double.POSITIVE_INFINITY;
    for (int later : precedence.after[order]) {
      if (vehicleOf[later] >= 0 && beginBy[later] < needed) {
        needed = beginBy[later];
      }
    }
    return needed;
  }

  void update(IntSet changed) {
    for (int index = 0; index < changed.size(); index++) {
      stale.add(changed.get(index));
    }
    for (int turn = 0; stale.size() > 0; turn++) {
      if (stretches.beat(turn)) {
        timeAll();
        return;
      }
      Tour tour = tours[stale.removeAt(turn % stale.size())];
      time(tour, 1, tour.size);
    }
  }

  private void timeAll() {
    stretches.cut();
    for (int index = stretches.count - 1; index >= 0; index--) {
      time(tours[stretches.vehicle[index]], stretches.first[index], stretches.last[index]);
    }
    stale.clear();
  }

  private void time(Tour tour, int first, int last) {
    double[] latest = tour.latest[kind];
    latest[tour.size + 1] =
        kind == HARD ? tour.type.returnBy : kind == FINISH ? 0 : Double.POSITIVE_INFINITY;
    double clock = latest[last + 1];
    for (int position = last; position >= first; position--) {
      int stop = tour.stops[position];
      int order = instance.orderOf(stop);
      boolean bound = precedence.binds(order);
      // An unpunctual tour can have an infinite leg, and infinity less that is no number.
      clock -= tour.punctual ? tour.transit[position] : 0;
      if (bound && instance.endsOrder(stop)) {
        clock = Math.min(clock, neededBy(order));
        finishBy[order] = clock;
      }
      clock -= tour.duration[position];
      if (kind == HARD && instance.latest[stop] < clock) {
        clock = instance.latest[stop];
      } else if (kind == ON_TIME) {
        clock = Math.min(clock, Math.max(instance.due[stop], tour.start[position]));
      }
      latest[position] = clock;
      if (bound && instance.beginsOrder(stop) && clock != beginBy[order]) {
        announce(order, clock);
      }
    }
  }

  private void announce(int order, double newDeadline) {
    double earlierDeadline = Math.min(newDeadline, beginBy[order]);
    beginBy[order] = newDeadline;
    for (int earlier : precedence.before[order]) {
      int vehicle = vehicleOf[earlier];
      if (vehicle >= 0 && vehicle != vehicleOf[order] && earlierDeadline <= finishBy[earlier]) {
        stale.add(vehicle);
      }
    }
  }
}
