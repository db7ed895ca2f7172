package io.yardmaster.tactical.live;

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
  void tryRelocate(Tour from, int slot, Tour to, int after, double threshold) {
    if (from.vehicle == to.vehicle) {
      if (arriving.price(to, slot, after, slot) < to.cost() + threshold) {
        arriving.splice().apply();
      }
      return;
    }
    double added = arriving.price(to, slot, after, Splice.NO_ORDER) - to.cost();
    if (added < Double.POSITIVE_INFINITY) {
      int kept = work.positionOf[work.stops.first(slot)] - 1;
      rest.begin(from, kept).addWithout(from, kept + 1, from.size, slot);
      if (added + rest.cost() - from.cost() < threshold) {
        rest.applyWith(arriving.splice());
      }
    }
  }

  /**
   * Exchanges two orders of different tours, neither bound. Each begins about where the other did.
   */
  void tryExchange(Tour from, int slot, Tour to, int otherSlot, int after, double threshold) {
    double added = arriving.price(to, slot, after, otherSlot);
    if (added < Double.POSITIVE_INFINITY) {
      int place = work.positionOf[work.stops.first(slot)] - 1;
      added += returning.price(from, otherSlot, place, slot);
      if (added - from.cost() - to.cost() < threshold) {
        arriving.splice().applyWith(returning.splice());
      }
    }
  }

  /** Moves one stop to after another position of its tour, but never past another of its order. */
  void tryShift(Tour tour, int stop, int after, double threshold) {
    int position = work.positionOf[stop];
    boolean followsOne = !work.stops.isFirst(stop) && work.vehicleOf[stop - 1] == tour.vehicle;
    int least = followsOne ? work.positionOf[stop - 1] : 0;
    int most = work.stops.isLast(stop) ? tour.size : work.positionOf[stop + 1] - 1;
    if (after < least || after > most || after == position || after == position - 1) {

      return;
    }
    if (after < position) {
      rest.begin(tour, after).add(stop).add(tour, after + 1, position - 1);
      rest.add(tour, position + 1, tour.size);
    } else {
      rest.begin(tour, position - 1).add(tour, position + 1, after).add(stop);
      rest.add(tour, after + 1, tour.size);
    }
    if (rest.cost() < tour.cost() + threshold) {
      rest.apply();
    }
  }
}
