package io.yardmaster.tactical.live;

import java.util.Arrays;

/**
 * A tour that might be: the beginning of one, followed by pieces of any. It is priced as it is put
 * together, and changes nothing until it is applied.
 *
 * <p>A piece of ordinary stops only shifts in time, so its cost follows from the running totals in
 * constant time. Pieces with windows or restrictions, or from another kind of vehicle, are walked.
 */
final class Splice {
  static final double TOLERANCE = 1e-9;

  /** Stands for a slot where no order is left out. */
  static final int NO_ORDER = -1;

  private final Workload work;
  private final Tour[] tours;
  // A piece is a vehicle and two positions in its tour; or -1 and a single stop.
  private int[] pieces = new int[3 * 12];
  private int[] built = new int[16];
  private int builtCount;
  private int pieceEnd;
  private int vehicle;
  private int kept;
  private int node;
  private double time;
  private double load;
  private double energy;
  private double cost;

  Splice(Workload work, Tour[] tours) {
    this.work = work;
    this.tours = tours;
  }

  /** Starts with the tour's stops up to a position. */
  Splice begin(Tour tour, int position) {
    vehicle = tour.vehicle;
    kept = position;
    pieceEnd = 0;
    node = tour.nodes[position];
    time = tour.ends[position];
    load = tour.loads[position];
    energy = tour.energySums[position];
    cost = tour.costSums[position];
    return this;
  }

  /** Takes over another's price so far, but not its pieces: the result cannot be applied. */
  Splice continueFrom(Splice other) {
    vehicle = other.vehicle;
    pieceEnd = 0;
    node = other.node;
    time = other.time;
    load = other.load;
    energy = other.energy;
    cost = other.cost;
    return this;
  }

  /** Infinite if the vehicle could not do it. */
  double cost() {
    return cost < Double.POSITIVE_INFINITY ? cost : Double.POSITIVE_INFINITY;
  }

  Splice add(int stop) {
    note(-1, stop, stop);
    visit(stop);
    return this;
  }

  /** Adds the stops of a tour between two positions, both included. There may be none. */
  Splice add(Tour source, int from, int to) {
    if (from > to) {
      return this;
    }
    note(source.vehicle, from, to);
    Tour tour = tours[vehicle];
    if (source.specialSums[to] > source.specialSums[from - 1]
        || source.kind != tour.kind
        || load > source.loads[from - 1] + TOLERANCE) {
      for (int position = from; position <= to && cost < Double.POSITIVE_INFINITY; position++) {
        visit(source.stops[position]);
      }
      return this;
    }
    double driving = work.pace * work.legs.toStop(vehicle, node, source.stops[from]);
    double shift = time + driving - source.starts[from];
    cost +=
        source.costSums[to]
            - source.costSums[from - 1]
            + shift * (source.weightSums[to] - source.weightSums[from - 1]);
    node = source.nodes[to];
    time = source.ends[to] + shift;
    load += source.loads[to] - source.loads[from - 1];
    return this;
  }

  /** As {@link #add(Tour, int, int)}, leaving out an order that is wholly in that tour. */
  Splice addWithout(Tour source, int from, int to, int slot) {
    int next = from;
    if (slot != NO_ORDER) {
      for (int stop = work.stops.first(slot); stop <= work.stops.last(slot); stop++) {
        int gap = work.positionOf[stop];
        if (next <= gap && gap <= to) {
          add(source, next, gap - 1);
          next = gap + 1;
        }
      }
    }
    return add(source, next, to);
  }

  /** Prices one more stop without noting it, for a splice that will not be applied. */
  void visit(int stop) {
    Tour tour = tours[vehicle];
    double driving = work.pace * work.legs.toStop(vehicle, node, stop);
    double start = work.startOf(stop, time + driving);
    cost += work.costOfStarting(stop, start) + work.costOfDriving(stop, driving);
    node = work.stops.node(stop);
    time = start + work.stops.duration(stop);
    load += work.roomChanges[stop];
    if (load > tour.spec.capacity() + TOLERANCE || (work.special[stop] && !admits(tour, stop))) {
      cost = Double.POSITIVE_INFINITY;
    }
  }

  private boolean admits(Tour tour, int stop) {
    energy += work.energyOf(stop);
    return energy <= tour.energyLimit() + TOLERANCE
        && (work.vehicleOf[stop] == vehicle || work.suits(work.stops.slot(stop), tour));
  }

  private void note(int source, int from, int to) {
    if (pieceEnd == pieces.length) {
      pieces = Arrays.copyOf(pieces, 2 * pieceEnd);
    }
    pieces[pieceEnd++] = source;
    pieces[pieceEnd++] = from;
    pieces[pieceEnd++] = to;
  }

  void apply() {
    build();
    install();
  }

  /** Applies two splices that take pieces from each other's tours. */
  void applyWith(Splice other) {
    build();
    other.build();
    install();
    other.install();
  }

  private void build() {
    builtCount = 0;
    for (int piece = 0; piece < pieceEnd; piece += 3) {
      int length = pieces[piece + 2] - pieces[piece + 1] + 1;
      if (builtCount + length > built.length) {
        built = Arrays.copyOf(built, 2 * (builtCount + length));
      }
      if (pieces[piece] < 0) {
        built[builtCount] = pieces[piece + 1];
      } else {
        System.arraycopy(tours[pieces[piece]].stops, pieces[piece + 1], built, builtCount, length);
      }
      builtCount += length;
    }
  }

  private void install() {
    tours[vehicle].replaceFrom(kept + 1, built, builtCount);
  }
}
