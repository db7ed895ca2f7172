package io.yardmaster.tactical.live;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.tactical.routing.StopTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle's sequence of stops. Position 0 is its anchor. Running totals at each position let a
 * {@link Splice} price most changes in constant time.
 */
final class Tour {
  final int vehicle;
  final Vehicle spec;

  /** Vehicles of one kind take the same time for, and can carry, the same ordinary stops. */
  final int kind;

  int size;
  int[] stops = new int[8];
  int[] nodes = new int[8];
  double[] starts = new double[8];
  double[] ends = new double[8];

  /** The room that the orders aboard keep, which for a pickup and a delivery is their load. */
  double[] loads = new double[8];

  /** The time of the drive to each stop. */
  double[] driving = new double[8];

  /** How many orders are aboard. A tour can be cut and joined to another only where none is. */
  int[] aboard = new int[8];

  double[] weightSums = new double[8];
  double[] costSums = new double[8];

  double[] energySums = new double[8];
  int[] specialSums = new int[8];

  /** Whether it may be given orders. */
  boolean available = true;

  /** Whether it has given up its orders to charge. */
  boolean offDuty;

  /** Whether it keeps its orders, but charges before its next stop. */
  boolean chargesFirst;

  private final Workload work;

  private record Kind(double speed, double capacity, @Nullable String type) {}

  private Tour(Workload work, int vehicle, Vehicle spec, int kind) {
    this.work = work;
    this.vehicle = vehicle;
    this.spec = spec;
    this.kind = kind;
  }

  /** An empty tour for each vehicle. */
  static Tour[] forFleet(Workload work, List<Vehicle> fleet) {
    Map<Kind, Integer> kinds = new HashMap<>();
    Tour[] tours = new Tour[fleet.size()];
    for (int vehicle = 0; vehicle < tours.length; vehicle++) {
      Vehicle spec = fleet.get(vehicle);
      int newKind = kinds.size();
      int kind =
          kinds.computeIfAbsent(
              new Kind(spec.speed(), spec.capacity(), spec.type()), key -> newKind);
      tours[vehicle] = new Tour(work, vehicle, spec, kind);
    }
    return tours;
  }

  Order orderAt(int position) {
    return work.stops.order(work.stops.slot(stops[position]));
  }

  double cost() {
    return costSums[size];
  }

  double energyLimit() {
    Double budget = spec.energy();
    return budget == null ? Double.POSITIVE_INFINITY : budget;
  }

  /** Replaces the stops from a position on with the first {@code count} of these. */
  void replaceFrom(int position, int[] newStops, int count) {
    size = position - 1 + count;
    if (size >= stops.length) {
      grow(2 * size);
    }
    System.arraycopy(newStops, 0, stops, position, count);
    sumUpFrom(position);
  }

  void sumUpFrom(int first) {
    StopTable table = work.stops;
    for (int position = first; position <= size; position++) {
      int stop = stops[position];
      int before = position - 1;
      driving[position] = work.pace * work.legs.toStop(vehicle, nodes[before], stop);
      double start = work.startOf(stop, ends[before] + driving[position]);
      boolean special = work.special[stop];
      nodes[position] = table.node(stop);
      starts[position] = start;
      ends[position] = start + table.duration(stop);
      loads[position] = loads[before] + work.roomChanges[stop];
      aboard[position] = aboard[before] + work.boardings[stop];
      weightSums[position] = weightSums[before] + work.weights[stop];
      costSums[position] =
          costSums[before]
              + work.costOfStarting(stop, start)
              + work.costOfDriving(stop, driving[position]);

      energySums[position] = energySums[before] + (special ? work.energyOf(stop) : 0);
      specialSums[position] = specialSums[before] + (special ? 1 : 0);
      work.vehicleOf[stop] = vehicle;
      work.positionOf[stop] = position;
    }
  }

  /** Whether the vehicle can reach all stops, within its capacity and energy. */
  boolean isFeasible() {
    for (int position = 1; position <= size; position++) {
      if (loads[position] > spec.capacity() + Splice.TOLERANCE) {
        return false;
      }
    }
    return Double.isFinite(ends[size]) && energySums[size] <= energyLimit() + Splice.TOLERANCE;
  }

  /** The first position from this one on with nothing aboard. */
  int nextCut(int position) {
    int cut = position;
    while (cut < size && aboard[cut] > 0) {
      cut++;
    }
    return cut;
  }

  /** The later positions of the orders that are aboard after a position. */
  int[] stopsOwedAt(int position) {
    return IntStream.rangeClosed(position + 1, aboard[position] == 0 ? position : nextCut(position))
        .filter(later -> !beginsAfter(work.stops.slot(stops[later]), position))
        .toArray();
  }

  private boolean beginsAfter(int slot, int position) {
    int first = work.stops.first(slot);
    return work.vehicleOf[first] == vehicle && work.positionOf[first] > position;
  }

  /** The cut that lies this many blocks after another, or the tour's end. */
  int skipBlocks(int cut, int blocks) {
    int position = cut;
    for (int left = blocks; left > 0 && position < size; left--) {
      position = nextCut(position + 1);
    }
    return position;
  }

  /** The last position up to this one with nothing aboard, or -1. */
  int previousCut(int position) {
    int cut = position;
    while (cut >= 0 && aboard[cut] > 0) {
      cut--;
    }
    return cut;
  }

  private void grow(int length) {
    stops = Arrays.copyOf(stops, length);
    nodes = Arrays.copyOf(nodes, length);
    starts = Arrays.copyOf(starts, length);
    ends = Arrays.copyOf(ends, length);
    loads = Arrays.copyOf(loads, length);
    aboard = Arrays.copyOf(aboard, length);
    weightSums = Arrays.copyOf(weightSums, length);
    costSums = Arrays.copyOf(costSums, length);
    driving = Arrays.copyOf(driving, length);
    energySums = Arrays.copyOf(energySums, length);
    specialSums = Arrays.copyOf(specialSums, length);
  }
}
