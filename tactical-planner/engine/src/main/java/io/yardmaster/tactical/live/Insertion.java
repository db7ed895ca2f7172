package io.yardmaster.tactical.live;

/** Prices putting an order into a tour, perhaps in the place of one that is taken out. */
final class Insertion {
  // A load is not carried past more stops than this, which bounds the search for its delivery.
  private static final int MAX_STOPS_ABOARD = 16;

  private final Workload work;
  private final Splice carrying;
  private final Splice finished;
  private int vehicle;
  private int firstGap;
  private int secondGap;
  private int firstStop;
  private int lastStop;
  private int firstAfter;
  private int lastAfter;
  private final Tour[] tours;

  Insertion(Workload work, Tour[] tours) {
    this.work = work;
    this.tours = tours;
    carrying = new Splice(work, tours);
    finished = new Splice(work, tours);
  }

  /**
   * The tour's cost with the order begun after a position, and its delivery at the best place.
   *
   * @param first the order's first stop that is still to do
   * @param gap one of two positions to leave out, in ascending order; 0 is none
   */
  double price(Tour tour, int first, int after, int gap, int laterGap) {
    vehicle = tour.vehicle;
    firstGap = gap;
    secondGap = laterGap;
    firstStop = first;
    lastStop = first | 1;
    firstAfter = after;
    lastAfter = after;
    beginAt(carrying, tour).visit(first);
    if (first == lastStop) {
      return carrying.addWithout(tour, after + 1, tour.size, gap, laterGap).cost();
    }
    double best = Double.POSITIVE_INFINITY;
    int limit = Math.min(tour.size, after + MAX_STOPS_ABOARD);
    for (int position = after; position <= limit; position++) {
      if (position > after) {
        if (position == gap || position == laterGap) {
          continue;
        }
        carrying.visit(tour.stops[position]);
      }
      if (carrying.cost() >= best) {
        break;
      }
      finished.continueFrom(carrying).visit(lastStop);
      double cost = finished.addWithout(tour, position + 1, tour.size, gap, laterGap).cost();
      if (cost < best) {
        best = cost;
        lastAfter = position;
      }
    }
    return best;
  }

  private Splice beginAt(Splice splice, Tour tour) {
    int gap = firstGap > 0 ? firstGap : secondGap;
    int kept = gap > 0 ? Math.min(firstAfter, gap - 1) : firstAfter;
    return splice.begin(tour, kept).addWithout(tour, kept + 1, firstAfter, firstGap, secondGap);
  }

  /** The tour that was priced last, ready to be applied. */
  Splice splice() {
    Tour tour = tours[vehicle];
    beginAt(finished, tour).add(firstStop);
    if (firstStop != lastStop) {
      finished.addWithout(tour, firstAfter + 1, lastAfter, firstGap, secondGap).add(lastStop);
    }
    return finished.addWithout(tour, lastAfter + 1, tour.size, firstGap, secondGap);
  }

  /** Puts an order where it adds least, over all tours. Returns false if none can take it. */
  boolean insertCheapest(int slot) {

    int first = work.firstStopOf(slot);
    double load = work.stops.loadChange(first);
    double weight = work.weights[first | 1];
    double least = Double.POSITIVE_INFINITY;
    int bestVehicle = -1;
    int bestAfter = 0;
    for (Tour tour : tours) {
      if (!tour.available || !work.suits(slot, tour)) {
        continue;
      }
      double own = work.legs.toStop(tour.vehicle, work.stops.node(first), first | 1);
      for (int after = 0;
          after <= tour.size && weight * (tour.ends[after] + own) < least;
          after++) {
        if (tour.loads[after] + load > tour.spec.capacity() + Splice.TOLERANCE
            || weight
                    * (tour.ends[after]
                        + own
                        + work.legs.toStop(tour.vehicle, tour.nodes[after], first))
                >= least) {
          continue;
        }
        double added = price(tour, first, after, 0, 0) - tour.cost();
        if (added < least) {
          least = added;
          bestVehicle = tour.vehicle;
          bestAfter = after;
        }
      }
    }
    if (bestVehicle >= 0) {
      price(tours[bestVehicle], first, bestAfter, 0, 0);
      splice().apply();
    }
    return bestVehicle >= 0;
  }
}
