package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.path.state.TravelTimes;
import io.yardmaster.tactical.routing.StopTable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The orders in the plan, and the objective: the weighted sum of finishing times, plus lateness.
 * Times are seconds from {@link #origin}.
 */
final class Workload {
  private static final double LATE_WEIGHT = 20;

  // Time to spare makes driving free, and a vehicle would drive to and fro between equal plans.
  private static final double SPARE_DRIVING_WEIGHT = 0.05;
  // Missing a window that makes an order void costs at least as much as this long a delay.
  private static final double MISS_SECONDS = 2000;

  final StopTable stops = new StopTable();
  final Legs legs;
  final Endurance endurance;
  final Barriers barriers;
  final BusyNodes busyNodes;

  /** The start of the round on the site's clock. */
  double origin;

  /** Real over ideal travel time. */
  double pace = 1;

  /** The length of a typical order, from its start to its end. */
  double tripSeconds = 1;

  double[] weights = new double[0];

  /**
   * Whether a stop has a window or rules out some vehicles, so that it must be looked at singly.
   */
  boolean[] special = new boolean[0];

  /** The vehicle whose tour has the stop, or -1. */
  int[] vehicleOf = new int[0];

  int[] positionOf = new int[0];

  /** What a stop adds to the {@link Order#roomAfter room} that is kept in its vehicle. */
  double[] roomChanges = new double[0];

  /** What a stop adds to the number of orders that its vehicle has begun and not ended. */
  int[] boardings = new int[0];

  /** How long its vehicle was to wait for a stop when it was sent there; 0 until it is. */
  double[] briefedWaits = new double[0];

  final StationChoice stations;

  private final SiteGraph graph;
  private final Map<String, Integer> slots = new HashMap<>();
  private OrderRecord[] records = new OrderRecord[0];
  private BitSet[] shortOfCharge = new BitSet[0];
  private BitSet[] barred = new BitSet[0];
  private StopId[] ids = new StopId[0];
  private int[][] allowedNodes = new int[0][];
  private final BitSet slotsWithStations = new BitSet();
  private double[] lateWeights = new double[0];
  private double[] missCosts = new double[0];

  Workload(SiteState site) {
    graph = site.graph();
    TravelTimes travelTimes = new TravelTimes(site);
    legs = new Legs(site, stops, travelTimes);
    endurance = new Endurance(site, travelTimes);
    barriers = new Barriers(site, travelTimes);
    busyNodes = new BusyNodes(site);
    stations = new StationChoice(graph, this);
  }

  int size() {
    return slots.size();
  }

  /** The order's slot, or -1 if it is not in the plan. */
  int slotOf(String order) {
    return slots.getOrDefault(order, -1);
  }

  OrderRecord record(int slot) {
    return records[slot];
  }

  StopId id(int stop) {
    return ids[stop];
  }

  int add(OrderRecord record) {
    Order order = record.order();
    int slot = stops.add(order, place -> graph.nodesFor(Stop.at(place))[0]);
    if (weights.length < stops.stopLimit()) {
      grow(stops.stopLimit());
    }
    slots.put(order.id(), slot);
    records[slot] = record;
    shortOfCharge[slot] = endurance.tooShortFor(order, origin);
    barred[slot] = new BitSet();

    slotsWithStations.clear(slot);
    for (int stop = stops.first(slot); stop <= stops.last(slot); stop++) {
      int index = stops.index(stop);
      ids[stop] = order.stopId(index);
      allowedNodes[stop] = graph.nodesFor(order.stops().get(index).stop());
      if (allowedNodes[stop].length > 1) {
        slotsWithStations.set(slot);
      }
      roomChanges[stop] = order.roomAfter(index + 1) - order.roomAfter(index);
      boardings[stop] = (stops.isFirst(stop) ? 1 : 0) - (stops.isLast(stop) ? 1 : 0);
      briefedWaits[stop] = 0;

      vehicleOf[stop] = -1;
      legs.prepare(stop);
    }
    weigh(slot, 1);
    return slot;
  }

  private void grow(int limit) {
    weights = Arrays.copyOf(weights, limit);
    special = Arrays.copyOf(special, limit);
    vehicleOf = Arrays.copyOf(vehicleOf, limit);
    positionOf = Arrays.copyOf(positionOf, limit);
    records = Arrays.copyOf(records, limit / 2);
    shortOfCharge = Arrays.copyOf(shortOfCharge, limit / 2);
    barred = Arrays.copyOf(barred, limit / 2);
    briefedWaits = Arrays.copyOf(briefedWaits, limit);
    ids = Arrays.copyOf(ids, limit);
    allowedNodes = Arrays.copyOf(allowedNodes, limit);
    roomChanges = Arrays.copyOf(roomChanges, limit);
    boardings = Arrays.copyOf(boardings, limit);
    lateWeights = Arrays.copyOf(lateWeights, limit);
    missCosts = Arrays.copyOf(missCosts, limit);
  }

  void remove(int slot) {
    slots.remove(stops.order(slot).id());
    stops.remove(slot);
  }

  /** Whether the vehicle is fit for the order, could have the charge for it, and is not barred. */
  boolean suits(int slot, Tour tour) {
    return stops.order(slot).suits(tour.spec)
        && hasRangeFor(slot, tour)
        && !barred[slot].get(tour.vehicle);
  }

  boolean hasRangeFor(int slot, Tour tour) {
    return !shortOfCharge[slot].get(tour.vehicle);
  }

  /** Keeps the order from these vehicles for as long as it is in the plan. */
  void bar(int slot, BitSet vehicles) {
    barred[slot] = vehicles;
  }

  boolean isBarredForAny(int slot) {
    return !barred[slot].isEmpty();
  }

  /** Whether ways lead the vehicle through the order's stops, on the nodes chosen for now. */
  boolean isReachable(int slot, Tour tour) {
    int node = tour.nodes[0];
    for (int stop = stops.first(slot); stop <= stops.last(slot); stop++) {
      if (Double.isInfinite(legs.toStop(tour.vehicle, node, stop))) {
        return false;
      }
      node = stops.node(stop);
    }
    return true;
  }

  /** Whether any of the order's stops has several nodes to choose from. */
  boolean namesStation(int slot) {
    return slotsWithStations.get(slot);
  }

  int[] nodesFor(int stop) {
    return allowedNodes[stop];
  }

  /** Returns whether that is a change, after which the stop's tour must be summed up again. */
  boolean moveTo(int stop, int node) {
    if (stops.node(stop) == node) {
      return false;
    }
    stops.moveTo(stop, node);
    legs.prepare(stop);
    return true;
  }

  /** The order's first stop that is in a tour. Those before it are released. */
  int nextStopOf(int slot) {
    int stop = stops.first(slot);
    while (vehicleOf[stop] < 0 && stop < stops.last(slot)) {
      stop++;
    }
    return stop;
  }

  /** Sets how urgent an order is, against 1 for an ordinary one, and which stops are special. */
  void weigh(int slot, double urgency) {
    Order order = stops.order(slot);
    weights[stops.last(slot)] = urgency;
    boolean restricted =
        order.vehicle() != null
            || !order.skills().isEmpty()
            || order.energy() > 0
            || !shortOfCharge[slot].isEmpty()
            || isBarredForAny(slot);
    for (int stop = stops.first(slot); stop <= stops.last(slot); stop++) {
      special[stop] = restricted || opensAt(stop) > origin || Double.isFinite(stops.latest(stop));
      if (!special[stop]) {
        continue;
      }
      boolean due = Double.isFinite(stops.latest(stop));
      boolean voids = due && order.onLate() == OnLate.REJECT;
      double worth = 1 + order.revenue() + order.rejectPenalty();
      lateWeights[stop] = due ? urgency * LATE_WEIGHT * (1 + order.latePenalty()) : 0;
      missCosts[stop] = voids ? urgency * MISS_SECONDS * worth : 0;
    }
  }

  /** The seconds from the start of an order to its end, for a vehicle that has no other. */
  double trip(int slot) {
    double seconds = stops.duration(stops.first(slot));
    for (int stop = stops.first(slot) + 1; stop <= stops.last(slot); stop++) {
      int millis = legs.between(stops.node(stop - 1), stops.node(stop));
      // The way may be open only to another type of vehicle.
      seconds += millis < DistanceField.UNREACHABLE ? millis / 1000.0 : tripSeconds;
      seconds += stops.duration(stop);
    }
    return seconds;
  }

  double lateWeight(int stop) {
    return special[stop] ? lateWeights[stop] * (missCosts[stop] > 0 ? 10 : 1) : 0;
  }

  double startOf(int stop, double arrival) {
    return special[stop] ? Math.max(arrival, opensAt(stop) - origin) : arrival;
  }

  private double opensAt(int stop) {
    return Math.max(stops.earliest(stop), busyNodes.freeAt(stops.node(stop)));
  }

  double costOfDriving(int stop, double seconds) {
    return special[stop] && stops.earliest(stop) > origin ? SPARE_DRIVING_WEIGHT * seconds : 0;
  }

  double lateness(int stop, double start) {
    double late = start + origin - stops.latest(stop);
    return late > 1e-6 ? late : 0;
  }

  double costOfStarting(int stop, double start) {
    double cost = weights[stop] * start;
    double late = special[stop] ? lateness(stop, start) : 0;
    return late > 0 ? cost + lateWeights[stop] * late + missCosts[stop] : cost;
  }

  /** The energy that is spent on beginning this stop's order, if this stop does begin it. */
  double energyOf(int stop) {
    return stops.isFirst(stop) ? stops.order(stops.slot(stop)).energy() : 0;
  }
}
