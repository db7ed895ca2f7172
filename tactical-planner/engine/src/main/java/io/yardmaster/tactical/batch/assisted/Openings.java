package io.yardmaster.tactical.batch.assisted;

import static io.yardmaster.tactical.batch.problem.Instance.TOLERANCE;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.LegTable;
import io.yardmaster.tactical.batch.problem.VehicleType;

/**
 * Constant-time tests of whether one more stop or flight fits a {@link TeamRoute}. Each is exact,
 * since the route's latest starts allow for its flights.
 */
final class Openings {
  static final double NEVER = Double.POSITIVE_INFINITY;

  private Openings() {}

  /** Whether the vehicle suits the order, and has the energy left. */
  static boolean accepts(TeamRoute route, int order) {
    VehicleType type = route.type;
    return type.mayServe[order]
        && route.energy + type.work.energy[order] <= type.energyBudget + TOLERANCE;
  }

  /** Whether what the order has aboard from the start fits, up to and on this leg. */
  static boolean hasRoom(TeamRoute route, int order, int leg) {
    return route.peak[leg] + route.instance.preloaded[order] <= route.type.capacity + TOLERANCE;
  }

  /** When the vehicle is ready at the position after the gap, by way of a stop; or never. */
  static double afterStop(TeamRoute route, int stop, int gap, double begin) {
    VehicleType type = route.type;
    double next =
        begin
            + type.work.duration[stop]
            + type.seconds(route.instance.place[stop], route.place[gap + 1])
            + (gap < route.size ? type.work.setup[route.stops[gap + 1]] : 0);
    return begin <= route.deadlineOf(stop) + TOLERANCE
            && next <= route.latest[TeamRoute.HARD][gap + 1] + TOLERANCE
            && route.distance + detour(route, type.distances, stop, gap) <= type.range + TOLERANCE
        ? next
        : NEVER;
  }

  /** What a stop in the gap adds to the sum of these legs. */
  static double detour(TeamRoute route, LegTable legs, int stop, int gap) {
    int via = route.instance.place[stop];
    int from = route.place[gap];
    int to = route.place[gap + 1];
    double added = legs.to[via][from] + legs.from[via][to];
    return route.idle() ? added : added - legs.from[from][to];
  }

  /** When the work on an order that is flown from this position would start; or never. */
  static double flownStart(TeamRoute route, int order, int from) {
    int stop = route.instance.lastStopOf(order);
    Instance instance = route.instance;
    double held = route.earliestLaunch(order, from) - route.leave[from];
    if (held > TOLERANCE
        && (from == 0
            || route.start[from] + held > route.latest[TeamRoute.HARD][from] + TOLERANCE)) {
      return NEVER;
    }
    double arrival = route.leave[from] + Math.max(0, held) + route.outward(stop, from);
    double begin = Math.max(arrival, instance.earliest[stop]);
    return begin <= instance.latest[stop] + TOLERANCE ? begin : NEVER;
  }

  /** When the stop at which that flight lands could then start; or never. */
  static double afterFlight(TeamRoute route, int order, int from, int to, double begin) {
    int stop = route.instance.lastStopOf(order);
    VehicleType type = route.type;
    int target = route.instance.place[stop];
    if (!type.assistants.endures(route.place[from], target, route.place[to])
        || (route.idle()
            && !(idleDistance(route) <= Math.min(type.range + TOLERANCE, Double.MAX_VALUE)))) {
      return NEVER;
    }
    double back =
        begin + type.work.duration[stop] + type.assistants.seconds(target, route.place[to]);
    double next = Math.max(back, route.start[to]);
    return next <= route.latest[TeamRoute.HARD][to] + TOLERANCE ? next : NEVER;
  }

  /** How far an idle vehicle drives once it has only a flight. */
  static double idleDistance(TeamRoute route) {
    return route.type.distances.from[route.type.startPlace][route.type.endPlace];
  }

  /** Whether an assistant is aboard, and free to leave, on the leg that ends at this position. */
  static boolean canLandAt(TeamRoute route, int to) {
    return to <= route.lastLanding() && route.airborne[to - 1] < route.type.assistants.count;
  }
}
