package io.yardmaster.tactical.batch.tours;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.Precedence;
import io.yardmaster.tactical.batch.search.IntSet;

/**
 * All tours, cut into stretches and put in a sequence in which each follows those that it waits
 * for. Timing them in turn takes one pass, where a long chain of {@code after} that goes back and
 * forth between tours would have each timed again for every link.
 */
final class Stretches {
  private final Instance instance;
  private final Precedence precedence;
  private final Tour[] tours;
  private final int[] vehicleOf;
  private final int[] positionOf;

  /** By vehicle, its last position that is in a stretch. */
  private final int[] reached;

  private final IntSet unfinished;

  /** By stretch: its vehicle, and its first and last position. */
  final int[] vehicle;

  final int[] first;
  final int[] last;
  int count;

  Stretches(Instance instance, Tour[] tours, int[] vehicleOf, int[] positionOf) {
    this.instance = instance;
    precedence = instance.precedence;
    this.tours = tours;
    this.vehicleOf = vehicleOf;
    this.positionOf = positionOf;
    reached = new int[tours.length];
    unfinished = new IntSet(tours.length);
    vehicle = new int[positionOf.length + tours.length];
    first = new int[vehicle.length];
    last = new int[vehicle.length];
  }

  /** Whether so many tours have been timed one by one that a single pass is the better bet. */
  boolean beat(int turns) {
    return turns > 2 * tours.length;
  }

  /** Cuts the tours as they now are. A tour with no stops has one stretch, from 1 to 0. */
  void cut() {
    count = 0;
    for (Tour tour : tours) {
      reached[tour.vehicle] = 0;
      unfinished.add(tour.vehicle);
    }
    while (unfinished.size() > 0) {
      for (int index = unfinished.size() - 1; index >= 0; index--) {
        advance(tours[unfinished.get(index)]);
      }
    }
  }

  private void advance(Tour tour) {
    int from = reached[tour.vehicle] + 1;
    while (reached[tour.vehicle] < tour.size && isClear(tour.stops[reached[tour.vehicle] + 1])) {
      reached[tour.vehicle]++;
    }
    if (reached[tour.vehicle] >= from || tour.size == 0) {
      vehicle[count] = tour.vehicle;
      first[count] = from;
      last[count++] = reached[tour.vehicle];
    }
    if (reached[tour.vehicle] == tour.size) {
      unfinished.remove(tour.vehicle);
    }
  }

  private boolean isClear(int stop) {
    for (int earlier : precedence.before[instance.orderOf(stop)]) {
      if (vehicleOf[earlier] >= 0
          && positionOf[instance.lastStopOf(earlier)] > reached[vehicleOf[earlier]]) {
        return false;
      }
    }
    return true;
  }
}
