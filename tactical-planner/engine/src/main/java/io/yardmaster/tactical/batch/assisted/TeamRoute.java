package io.yardmaster.tactical.batch.assisted;

import static io.yardmaster.tactical.batch.problem.Instance.TOLERANCE;

import io.yardmaster.tactical.batch.problem.Efforts;
import io.yardmaster.tactical.batch.problem.Flight;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * One vehicle's stops and its assistants' flights, as a search edits them.
 *
 * <p>Position 0 is the start, 1 to {@code size} are the stops, and the next is the end. Gap or leg
 * {@code p} lies between {@code p} and {@code p + 1}. Legs and flights both lead forward, so they
 * form an acyclic graph: one pass gives the earliest starts, and one pass back the latest. An edit
 * leaves all times and sums stale until {@link #retime}.
 */
final class TeamRoute {
  /** The latest starts that keep every deadline, add no tardiness, and end the route no later. */
  static final int HARD = 0;

  static final int DUE = 1;
  static final int END = 2;
  private static final int KINDS = 3;

  final Instance instance;

  /** By order, when it may begin. Shared by the routes of one plan. */
  final double[] ready;

  VehicleType type;
  int size;
  int[] stops = {};
  int[] place = {};
  double[] start = {};
  double[] leave = {};
  final double[][] latest = new double[KINDS][];

  /** By leg, how many assistants are away, the load aboard, and the most load up to there. */
  int[] airborne = {};

  double[] aboard = {};
  double[] peak = {};

  final FlightList flights = new FlightList();

  /** A stop that must start by {@link #pinnedBy} as well, or -1. */
  int pinnedStop = -1;

  double pinnedBy;

  /** Up to the last stop. */
  double outboundDistance;

  double outboundTime;
  double distance;
  double time;
  double energy;
  double workCost;
  double tardiness;
  double latePenalties;
  int airLegs;

  /** Whether each stop and flight keeps its deadline, and each flight its endurance. */
  boolean punctual;

  TeamRoute(Instance instance, VehicleType type, double[] ready) {
    this.instance = instance;
    this.type = type;
    this.ready = ready;
    reserve(8);
    retime();
  }

  private void reserve(int stopCount) {
    if (stopCount + 2 > stops.length) {
      int length = 2 * stopCount + 2;
      stops = Arrays.copyOf(stops, length);
      place = new int[length];
      start = new double[length];
      leave = new double[length];
      airborne = new int[length];
      aboard = new double[length];
      peak = new double[length];
      Arrays.setAll(latest, kind -> new double[length]);
    }
  }

  void copyFrom(TeamRoute other) {
    reserve(other.size);
    type = other.type;
    size = other.size;
    pinnedStop = other.pinnedStop;
    pinnedBy = other.pinnedBy;
    System.arraycopy(other.stops, 1, stops, 1, size);
    flights.copyFrom(other.flights);
  }

  void load(int[] newStops, Flight[] newFlights) {
    reserve(newStops.length);
    size = newStops.length;
    System.arraycopy(newStops, 0, stops, 1, size);
    flights.load(newFlights);
  }

  int[] stopArray() {
    return Arrays.copyOfRange(stops, 1, size + 1);
  }

  void insertStop(int stop, int gap) {
    reserve(size + 1);
    System.arraycopy(stops, gap + 1, stops, gap + 2, size++ - gap);
    stops[gap + 1] = stop;
    flights.shiftAfter(gap, 1);
  }

  /** The flights that leave or land there go too, and their orders are passed on. */
  void removeStop(int position, IntConsumer stranded) {
    System.arraycopy(stops, position + 1, stops, position, size-- - position);
    flights.removeAnchoredAt(position, stranded);
    flights.shiftAfter(position, -1);
  }

  /** 0 if the vehicle does not stop there. */
  int positionOf(int stop) {
    int position = size;
    while (position > 0 && stops[position] != stop) {
      position--;
    }
    return position;
  }

  boolean idle() {
    return size == 0 && flights.count == 0;
  }

  double endAt() {
    return idle() ? 0 : start[size + 1];
  }

  double cost() {
    return idle() ? 0 : type.fixedCost + type.costPerMetre * distance + workCost;
  }

  /** The last position at which an assistant can land. */
  int lastLanding() {
    return type.assistants.landsAtEnd ? size + 1 : size;
  }

  boolean reachesEnd() {
    return endAt() <= type.returnBy + TOLERANCE
        && distance <= type.range + TOLERANCE
        && Double.isFinite(distance + endAt());
  }

  boolean carriesAll() {
    return peak[size] <= type.capacity + TOLERANCE && energy <= type.energyBudget + TOLERANCE;
  }

  boolean feasible() {
    return punctual && reachesEnd() && carriesAll();
  }

  double deadlineOf(int stop) {
    return stop == pinnedStop ? Math.min(pinnedBy, instance.latest[stop]) : instance.latest[stop];
  }

  void retime() {
    place[0] = type.startPlace;
    place[size + 1] = type.endPlace;
    for (int position = 1; position <= size; position++) {
      place[position] = instance.place[stops[position]];
    }
    Arrays.fill(start, 0, size + 2, 0);
    Arrays.fill(aboard, 0, size + 2, 0);
    Arrays.fill(airborne, 0, size + 2, 0);
    distance = time = energy = workCost = tardiness = latePenalties = 0;
    airLegs = 0;
    punctual = true;
    goForward();
    peak[0] = aboard[0];
    for (int leg = 1; leg <= size; leg++) {
      airborne[leg] += airborne[leg - 1];
      aboard[leg] += aboard[leg - 1];
      peak[leg] = Math.max(peak[leg - 1], aboard[leg]);
    }
    goBack(HARD, type.returnBy);
    goBack(END, endAt());
    if (instance.hasDueTimes) {
      goBack(DUE, Double.POSITIVE_INFINITY);
    }
  }

  /** Until a position is reached, its start holds when the last assistant is back there. */
  private void goForward() {
    int flight = 0;
    for (int position = 0; position <= size; position++) {
      int stop = stops[position];
      double duration = position == 0 ? 0 : type.work.duration[stop];
      if (position > 0) {
        double begin = Math.max(start[position], earliestStart(stop, position - 1));
        for (int next = flight; next < flights.count && flights.from[next] == position; next++) {
          begin = Math.max(begin, earliestLaunch(flights.order[next], position) - duration);
        }
        start[position] = begin;
        account(stop, begin, position);
      }
      leave[position] = start[position] + duration;
      while (flight < flights.count && flights.from[flight] == position) {
        fly(flight++, position);
      }
      outboundDistance = distance;
      outboundTime = time;
      distance += type.distances.from[place[position]][place[position + 1]];
      time += type.seconds(place[position], place[position + 1]);
    }
    start[size + 1] =
        Math.max(start[size + 1], leave[size] + type.seconds(place[size], type.endPlace));
    if (idle()) {
      distance = time = 0;
    }
  }

  /** When the stop could start if the vehicle went there from this position. */
  double earliestStart(int stop, int position) {
    return Math.max(
        Math.max(instance.earliest[stop], ready[instance.orderOf(stop)]),
        leave[position]
            + type.seconds(place[position], instance.place[stop])
            + type.work.setup[stop]);
  }

  /** Seconds from a launch at this position until the work at the stop can start. */
  double outward(int stop, int position) {
    return type.assistants.seconds(place[position], instance.place[stop]) + type.work.setup[stop];
  }

  /** An assistant waits at a stop for its window to open, but must not come before the order. */
  double earliestLaunch(int order, int position) {
    int stop = instance.lastStopOf(order);
    return ready[order] > instance.stops.earliest(stop)
        ? ready[order] - outward(stop, position)
        : 0;
  }

  private void fly(int flight, int from) {
    int order = flights.order[flight];
    int stop = instance.lastStopOf(order);
    int to = flights.to[flight];
    double back = type.assistants.seconds(instance.place[stop], place[to]);
    double begin = Math.max(leave[from] + outward(stop, from), instance.earliest[stop]);
    punctual &=
        begin >= ready[order] - TOLERANCE
            && type.assistants.endures(place[from], instance.place[stop], place[to]);
    flights.start[flight] = begin;
    start[to] = Math.max(start[to], begin + type.work.duration[stop] + back);
    airborne[from]++;
    airborne[to]--;
    airLegs += to - from;
    account(stop, begin, to);
  }

  private void account(int stop, double begin, int loadChangesAt) {
    int order = instance.orderOf(stop);
    punctual &= begin <= deadlineOf(stop) + TOLERANCE;
    aboard[loadChangesAt] += instance.loadChange[stop];
    if (!instance.endsOrder(stop) || !instance.paired[order]) {
      aboard[0] += instance.preloaded[order];
      energy += type.work.energy[order];
      workCost += type.work.cost[order];
    }
    if (begin > instance.due[stop]) {
      tardiness += begin - instance.due[stop];
      latePenalties += (begin - instance.due[stop]) * instance.latePenalty[order];
    }
  }

  private void goBack(int kind, double atEnd) {
    double[] by = latest[kind];
    Efforts work = type.work;
    by[size + 1] = atEnd;
    int flight = flights.count - 1;
    for (int position = size; position > 0; position--) {
      double setup = position < size ? work.setup[stops[position + 1]] : 0;
      double leaveBy =
          by[position + 1] - setup - type.seconds(place[position], place[position + 1]);
      for (; flight >= 0 && flights.from[flight] == position; flight--) {
        int stop = instance.lastStopOf(flights.order[flight]);
        int to = flights.to[flight];
        double back =
            work.duration[stop] + type.assistants.seconds(instance.place[stop], place[to]);
        double startBy = Math.min(by[to] - back, ownLimit(kind, stop, flights.start[flight]));
        leaveBy = Math.min(leaveBy, startBy - outward(stop, position));
      }
      int stop = stops[position];
      by[position] = Math.min(leaveBy - work.duration[stop], ownLimit(kind, stop, start[position]));
    }
  }

  private double ownLimit(int kind, int stop, double begin) {
    return switch (kind) {
      case HARD -> deadlineOf(stop);
      case DUE -> Math.max(instance.due[stop], begin);
      default -> Double.POSITIVE_INFINITY;
    };
  }
}
