package io.yardmaster.tactical.live;

/** Prices putting an order into a tour, perhaps in the place of one that is taken out. */
final class Insertion {
  // A load is not carried past more stops than this, which bounds the search for its delivery.
  private static final int MAX_STOPS_ABOARD = 16;

  private final Workload work;
  private final Splice carrying;
  private final Splice finished;
  private int vehicle;
  private int leftOut;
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
   * The tour's cost with the order begun after a position, and its last stop at the best place. The
   * stops before that follow the first at once; moves of single stops part them later.
   *
   * @param without the slot of an order to leave out, or {@link Splice#NO_ORDER}
   */
  double price(Tour tour, int slot, int after, int without) {
    vehicle = tour.vehicle;
    leftOut = without;
    firstStop = work.stops.first(slot);
    lastStop = work.stops.last(slot);
    firstAfter = after;
    lastAfter = after;
    beginAt(carrying, tour).visit(firstStop);
    if (firstStop == lastStop) {
      return carrying.addWithout(tour, after + 1, tour.size, leftOut).cost();
    }
    for (int stop = firstStop + 1; stop < lastStop; stop++) {
      carrying.visit(stop);
    }
    double best = Double.POSITIVE_INFINITY;
    int limit = Math.min(tour.size, after + MAX_STOPS_ABOARD);
    for (int position = after; position <= limit; position++) {
      if (position > after) {
        if (work.stops.slot(tour.stops[position]) == leftOut) {
          continue;
        }
        carrying.visit(tour.stops[position]);
      }
      if (carrying.cost() >= best) {
        break;
      }
      finished.continueFrom(carrying).visit(lastStop);
      double cost = finished.addWithout(tour, position + 1, tour.size, leftOut).cost();
      if (cost < best) {
        best = cost;
        lastAfter = position;
      }
    }
    return best;
  }

  private Splice beginAt(Splice splice, Tour tour) {
    int kept =
        leftOut == Splice.NO_ORDER
            ? firstAfter
            : Math.min(firstAfter, work.positionOf[work.stops.first(leftOut)] - 1);
    return splice.begin(tour, kept).addWithout(tour, kept + 1, firstAfter, leftOut);
  }

  /** The tour that was priced last, ready to be applied. */
  Splice splice() {
    Tour tour = tours[vehicle];
    beginAt(finished, tour);
    for (int stop = firstStop; stop < lastStop; stop++) {
      finished.add(stop);
    }
    finished.addWithout(tour, firstAfter + 1, lastAfter, leftOut).add(lastStop);
    return finished.addWithout(tour, lastAfter + 1, tour.size, leftOut);
  }

  /** Puts an order where it adds least, over all tours. Returns false if none can take it. */
  boolean insertCheapest(int slot) {

    int first = work.stops.first(slot);
    int last = work.stops.last(slot);
    double load = work.roomChanges[first];
    double weight = work.weights[last];
    double least = Double.POSITIVE_INFINITY;
    int bestVehicle = -1;
    int bestAfter = 0;
    for (Tour tour : tours) {
      if (!tour.available || !work.suits(slot, tour)) {
        continue;
      }
      work.stations.chooseFor(slot, tour);
      double own = work.legs.toStop(tour.vehicle, work.stops.node(first), last);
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
        double added = price(tour, slot, after, Splice.NO_ORDER) - tour.cost();
        if (added < least) {
          least = added;
          bestVehicle = tour.vehicle;
          bestAfter = after;
        }
      }
    }
    if (bestVehicle >= 0) {
      work.stations.chooseFor(slot, tours[bestVehicle]);
      price(tours[bestVehicle], slot, bestAfter, Splice.NO_ORDER);
      splice().apply();
    }
    return bestVehicle >= 0;
  }
}
