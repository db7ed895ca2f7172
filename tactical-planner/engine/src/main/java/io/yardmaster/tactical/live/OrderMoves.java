package io.yardmaster.tactical.live;

import io.yardmaster.tactical.routing.StopTable;

/**
 * Moves of single orders and stops, which let a vehicle interleave the loads that it has room for.
 */
final class OrderMoves {
  private final Workload work;
  private final Insertion arriving;
  private final Insertion returning;
  private final Splice rest;

  OrderMoves(Workload work, Tour[] tours) {
    this.work = work;
    arriving = new Insertion(work, tours);
    returning = new Insertion(work, tours);
    rest = new Splice(work, tours);
  }

  /** Begins an order, which is not bound, after a position of this or another tour. */
  void tryRelocate(Tour from, int first, Tour to, int after, double threshold) {
    int gap = gapOf(first);
    int laterGap = work.positionOf[first | 1];
    if (from.vehicle == to.vehicle) {
      if (arriving.price(to, first, after, gap, laterGap) < to.cost() + threshold) {
        arriving.splice().apply();
      }
      return;
    }
    double added = arriving.price(to, first, after, 0, 0) - to.cost();
    if (added < Double.POSITIVE_INFINITY) {
      int kept = work.positionOf[first] - 1;
      rest.begin(from, kept).addWithout(from, kept + 1, from.size, gap, laterGap);
      if (added + rest.cost() - from.cost() < threshold) {
        rest.applyWith(arriving.splice());
      }
    }
  }

  /**
   * Exchanges two orders of different tours, neither bound. Each begins about where the other did.
   */
  void tryExchange(Tour from, int first, Tour to, int otherFirst, int after, double threshold) {
    double added =
        arriving.price(to, first, after, gapOf(otherFirst), work.positionOf[otherFirst | 1]);
    if (added < Double.POSITIVE_INFINITY) {
      int place = work.positionOf[first] - 1;
      added += returning.price(from, otherFirst, place, gapOf(first), work.positionOf[first | 1]);
      if (added - from.cost() - to.cost() < threshold) {
        arriving.splice().applyWith(returning.splice());
      }
    }
  }

  /**
   * Moves one stop to after another position of its tour, but never past its order's other stop.
   */
  void tryShift(Tour tour, int stop, int after, double threshold) {
    int position = work.positionOf[stop];
    int partner = work.vehicleOf[stop ^ 1] == tour.vehicle ? work.positionOf[stop ^ 1] : 0;
    boolean inOrder = StopTable.isPickup(stop) ? after < partner : after >= partner;
    if (!inOrder || after < 0 || after > tour.size || after == position || after == position - 1) {
      return;
    }
    if (after < position) {
      rest.begin(tour, after).add(stop).addWithout(tour, after + 1, tour.size, position, 0);
    } else {
      rest.begin(tour, position - 1).add(tour, position + 1, after).add(stop);
      rest.add(tour, after + 1, tour.size);
    }
    if (rest.cost() < tour.cost() + threshold) {
      rest.apply();
    }
  }

  private int gapOf(int first) {
    return StopTable.isPickup(first) ? work.positionOf[first] : 0;
  }
}
