package io.yardmaster.tactical.batch.assisted;

import static io.yardmaster.tactical.batch.assisted.Openings.NEVER;

import io.yardmaster.tactical.batch.problem.AssistantType;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.Arrays;
import java.util.Comparator;

/**
 * One team's route as the methods of Zhou et al. build it, with the orders that it may still take.
 * Each order has one stop, and waits for no other. Edits keep to the part between two positions.
 */
final class Sketch {
  final TeamRoute route;

  /** All orders that some plan might serve, by rising deadline. */
  final int[] orders;

  /** By order, whether it is on offer and not yet served. */
  final boolean[] free;

  /** By order, whether the vehicle itself may go there. */
  final boolean[] drivable;

  /** The position at which the part begins, and how many stops stay after it. */
  int first;

  int tail;

  /** The most seconds in the air that a flight is given, which may be below the endurance. */
  double reach = NEVER;

  /** An empty route, with all of these orders on offer. */
  Sketch(Instance instance, VehicleType type, int[] orders) {
    this.orders = orders;
    route = new TeamRoute(instance, type, instance.releases);
    free = new boolean[instance.orderCount];
    drivable = new boolean[instance.orderCount];
    Arrays.fill(drivable, true);
    Arrays.stream(orders).forEach(order -> free[order] = true);
  }

  private Sketch(Sketch other) {
    orders = other.orders;
    route = new TeamRoute(other.route.instance, other.route.type, other.route.ready);
    free = new boolean[other.free.length];
    drivable = other.drivable;
    copyFrom(other);
  }

  static int[] byDeadline(Coalition coalition) {
    return Arrays.stream(coalition.obstacles.candidates())
        .boxed()
        .sorted(Comparator.comparingDouble(order -> deadlineOf(coalition.instance, order)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static double deadlineOf(Instance instance, int order) {
    return Math.min(
        instance.latest[instance.lastStopOf(order)], instance.due[instance.lastStopOf(order)]);
  }

  /** The copy shares {@link #drivable}. */
  Sketch copy() {
    return new Sketch(this);
  }

  void copyFrom(Sketch other) {
    route.copyFrom(other.route);
    route.retime();
    System.arraycopy(other.free, 0, free, 0, free.length);
    first = other.first;
    tail = other.tail;
    reach = other.reach;
  }

  int served() {
    return route.size + route.flights.count;
  }

  /** The part's last gap, and also the position of the last stop that may change. */
  int last() {
    return route.size - tail;
  }

  int orderAt(int position) {
    return route.instance.orderOf(route.stops[position]);
  }

  boolean mayDrive(int order) {
    return free[order] && drivable[order] && Openings.accepts(route, order);
  }

  boolean mayFly(int order) {
    return free[order] && route.type.assistants.mayFly[order] && Openings.accepts(route, order);
  }

  /** The seconds by which a stop in this gap would delay the vehicle; never if it does not fit. */
  double delayOfStop(int order, int gap) {
    int stop = route.instance.lastStopOf(order);
    double next = Openings.afterStop(route, stop, gap, route.earliestStart(stop, gap));
    return next < NEVER
            && Openings.hasRoom(route, order, gap)
            && Openings.detour(route, route.type.distances, stop, gap) < NEVER
        ? next - (route.idle() ? 0 : route.start[gap + 1])
        : NEVER;
  }

  /** When the stop at which this flight lands could start; never if it does not fit. */
  double afterFlight(int order, int from, int to) {
    AssistantType assistants = route.type.assistants;
    int target = route.instance.place[route.instance.lastStopOf(order)];
    double inAir =
        assistants.seconds(route.place[from], target) + assistants.seconds(target, route.place[to]);
    if (inAir > reach || !Openings.hasRoom(route, order, to - 1)) {
      return NEVER;
    }
    for (int position = from + 1; position <= to; position++) {
      if (!Openings.canLandAt(route, position)) {
        return NEVER;
      }
    }
    return Openings.afterFlight(route, order, from, to, Openings.flownStart(route, order, from));
  }

  void drive(int order, int gap) {
    free[order] = false;
    route.insertStop(route.instance.lastStopOf(order), gap);
    route.retime();
  }

  void fly(int order, int from, int to) {
    free[order] = false;
    route.flights.add(order, from, to);
    route.retime();
  }

  void removeStop(int position) {
    free[orderAt(position)] = true;
    route.removeStop(position, order -> free[order] = true);
    route.retime();
  }

  void removeFlight(int index) {
    free[route.flights.order[index]] = true;
    route.flights.remove(index);
    route.retime();
  }
}
