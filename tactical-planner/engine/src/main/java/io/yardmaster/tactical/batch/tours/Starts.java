package io.yardmaster.tactical.batch.tours;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.Precedence;
import io.yardmaster.tactical.batch.search.IntSet;

/**
 * Keeps the earliest start of every stop up to date. A change in one tour spreads to others along
 * {@code after}, and dies out where it makes no one wait; it ends because no schedule has a cycle.
 */
final class Starts {
  private final Instance instance;
  private final Precedence precedence;
  private final Tour[] tours;
  private final Stretches stretches;
  private final int[] vehicleOf;

  /** By served order that precedence binds. */
  private final double[] begin;

  private final double[] finish;
  private int unpunctualTours;

  Starts(Instance instance, Tour[] tours, int[] vehicleOf, Stretches stretches) {
    this.stretches = stretches;
    this.instance = instance;
    this.tours = tours;
    this.vehicleOf = vehicleOf;
    precedence = instance.precedence;
    begin = new double[instance.orderCount];
    finish = new double[instance.orderCount];
  }

  int unpunctualTours() {
    return unpunctualTours;
  }

  /** When the served orders that this one waits for are all finished. */
  double clearedAt(int order) {
    double cleared = 0;
    for (int earlier : precedence.before[order]) {
      if (vehicleOf[earlier] >= 0 && finish[earlier] > cleared) {
        cleared = finish[earlier];
      }
    }
    return cleared;
  }

  /** Empties the set of stale tours, and adds each tour that it has timed anew to the other. */
  void update(IntSet stale, IntSet timed) {
    for (int turn = 0; stale.size() > 0; turn++) {
      if (stretches.beat(turn)) {
        timeAll(stale, timed);
        return;
      }
      Tour tour = tours[stale.removeAt(turn % stale.size())];
      time(tour, 1, tour.size, stale);
      timed.add(tour.vehicle);
    }
  }

  private void timeAll(IntSet stale, IntSet timed) {
    stretches.cut();
    for (int index = 0; index < stretches.count; index++) {
      time(tours[stretches.vehicle[index]], stretches.first[index], stretches.last[index], stale);
      timed.add(stretches.vehicle[index]);
    }
    stale.clear();
  }

  private void time(Tour tour, int first, int last, IntSet stale) {
    double clock = tour.leave(first - 1);
    boolean punctual = first == 1 || tour.punctual;
    if (first == 1) {
      tour.tardiness = 0;
      tour.latePenalties = 0;
    }
    for (int position = first; position <= last; position++) {
      int stop = tour.stops[position];
      int order = instance.orderOf(stop);
      boolean bound = precedence.binds(order);
      clock += tour.transit[position - 1];
      if (clock < instance.earliest[stop]) {
        clock = instance.earliest[stop];
      }
      if (bound && instance.beginsOrder(stop)) {
        clock = Math.max(clock, clearedAt(order));
        begin[order] = clock;
      }
      tour.start[position] = clock;
      punctual &= clock <= instance.latest[stop] + Instance.TOLERANCE;
      if (clock > instance.due[stop]) {
        tour.tardiness += clock - instance.due[stop];
        tour.latePenalties += (clock - instance.due[stop]) * instance.latePenalty[order];
      }
      clock += tour.duration[position];
      if (bound && instance.endsOrder(stop) && clock != finish[order]) {
        announce(order, clock, stale);
      }
    }
    if (last == tour.size) {
      clock += tour.transit[last];
      tour.start[last + 1] = tour.size == 0 ? 0 : clock;
      punctual &=
          clock <= tour.type.returnBy + Instance.TOLERANCE
              && tour.distance <= tour.type.range + Instance.TOLERANCE
              && Double.isFinite(clock + tour.distance);
    }
    if (punctual != tour.punctual) {
      unpunctualTours += punctual ? -1 : 1;
      tour.punctual = punctual;
    }
  }

  /** Only an order that has waited for this one, or now must, can start at another time. */
  private void announce(int order, double newFinish, IntSet stale) {
    double laterFinish = Math.max(newFinish, finish[order]);
    finish[order] = newFinish;
    for (int later : precedence.after[order]) {
      int vehicle = vehicleOf[later];
      if (vehicle >= 0 && vehicle != vehicleOf[order] && laterFinish >= begin[later]) {
        stale.add(vehicle);
      }
    }
  }
}
