package io.yardmaster.tactical.batch.assisted;

import static io.yardmaster.tactical.batch.problem.Instance.TOLERANCE;

import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Score;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.Arrays;

/**
 * Finds a best plan with flights by branch and bound: first the stops of all vehicles, and for each
 * such choice the flights, by {@link FlightEnumeration}.
 *
 * <p>The vehicle whose clock is furthest behind gets its next stop, or is finished. All clocks thus
 * advance together, and an order that none can reach in time any more counts as lost. Flights and
 * waits for other orders only delay a route, so the figures without them are a bound. The time is
 * exponential.
 */
public final class RouteEnumeration {
  private final Instance instance;
  private final Incumbent incumbent;
  private final Budget budget;
  private final int[] candidates;
  private final TeamRoute[] routes;
  private final boolean[] finished;
  private final Prospects[] prospects;
  private final FlightEnumeration flights;

  /** By stop, the vehicle that makes it, or -1. */
  private final int[] vehicleAt;

  /** By vehicle, the one of the same type before it, or -1. */
  private final int[] twin;

  private RouteEnumeration(Coalition coalition, Budget budget) {
    this.budget = budget;
    instance = coalition.instance;
    incumbent = coalition.incumbent;
    candidates = coalition.obstacles.candidates();
    routes = TeamSchedule.emptyRoutes(instance, instance.releases);
    finished = new boolean[routes.length];
    prospects =
        instance.types.stream()
            .map(type -> new Prospects(instance, type))
            .toArray(Prospects[]::new);
    vehicleAt = new int[instance.place.length];
    Arrays.fill(vehicleAt, -1);
    twin = new int[routes.length];
    for (VehicleType type : instance.types) {
      for (int index = 0; index < type.vehicles.length; index++) {
        twin[type.vehicles[index]] = index == 0 ? -1 : type.vehicles[index - 1];
      }
    }
    flights = new FlightEnumeration(coalition, budget, routes, vehicleAt);
  }

  /** True if the search was finished, which proves the coalition's best plan best. */
  public static boolean run(Coalition coalition, Budget budget) {
    return new RouteEnumeration(coalition, budget).search() && !coalition.incumbent.isFull();
  }

  private boolean search() {
    if (!budget.step()) {
      return false;
    }
    int vehicle = furthestBehind();
    if (vehicle < 0) {
      return flights.search();
    } else if (!incumbent.admits(bound())) {
      return true;
    }
    TeamRoute route = routes[vehicle];
    for (int order : candidates) {
      int stop =
          vehicleAt[instance.firstStopOf(order)] < 0
              ? instance.firstStopOf(order)
              : instance.lastStopOf(order);
      if (mayComeNext(stop, vehicle) && !searchWith(stop, vehicle)) {
        return false;
      }
    }
    finished[vehicle] = true;
    boolean complete = !route.reachesEnd() || search();
    finished[vehicle] = false;
    return complete;
  }

  private int furthestBehind() {
    int found = -1;
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      if (!finished[vehicle] && (found < 0 || clockOf(vehicle) < clockOf(found))) {
        found = vehicle;
      }
    }
    return found;
  }

  private double clockOf(int vehicle) {
    return routes[vehicle].leave[routes[vehicle].size];
  }

  private boolean mayComeNext(int stop, int vehicle) {
    TeamRoute route = routes[vehicle];
    int order = instance.orderOf(stop);
    if (vehicleAt[stop] >= 0
        || (instance.beginsOrder(stop)
            ? !Openings.accepts(route, order)
            : vehicleAt[instance.firstStopOf(order)] != vehicle)) {
      return false;
    }
    for (int later : instance.precedence.after[order]) {
      if (vehicleAt[instance.firstStopOf(later)] == vehicle) {
        return false;
      }
    }
    // Vehicles of one type take their first stops in rising sequence, and the idle ones come last.
    if (route.size == 0
        && twin[vehicle] >= 0
        && (routes[twin[vehicle]].size == 0 || routes[twin[vehicle]].stops[1] > stop)) {
      return false;
    }
    double begin = route.earliestStart(stop, route.size);
    return begin < Openings.NEVER && begin <= instance.latest[stop] + TOLERANCE;
  }

  private boolean searchWith(int stop, int vehicle) {
    TeamRoute route = routes[vehicle];
    route.insertStop(stop, route.size);
    route.retime();
    vehicleAt[stop] = vehicle;
    boolean complete = !isViable(route) || search();
    vehicleAt[stop] = -1;
    route.removeStop(route.size, order -> {});
    route.retime();
    return complete;
  }

  private boolean isViable(TeamRoute route) {
    VehicleType type = route.type;
    Prospects ahead = prospects[type.index];
    double metres = route.outboundDistance + ahead.metresToEnd(route);
    double endAt = route.leave[route.size] + ahead.secondsToEnd(route);
    return Double.isFinite(metres + endAt)
        && metres <= type.range + TOLERANCE
        && endAt <= type.returnBy + TOLERANCE
        && (route.carriesAll()
            || (route.aboard[0] <= type.capacity + TOLERANCE && mayUnloadByAir(route)));
  }

  private boolean mayUnloadByAir(TeamRoute route) {
    for (int position = 1; position <= route.size; position++) {
      int order = instance.orderOf(route.stops[position]);
      if (!instance.endsOrder(route.stops[position])
          && vehicleAt[instance.lastStopOf(order)] < 0
          && route.type.assistants.mayFly[order]) {
        return true;
      }
    }
    return false;
  }

  private Score bound() {
    Tally tally = new Tally(instance);
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      TeamRoute route = routes[vehicle];
      if (finished[vehicle]) {
        tally.add(route);
      } else {
        Prospects ahead = prospects[route.type.index];
        double seconds = ahead.secondsToEnd(route);
        tally.add(
            route,
            route.outboundDistance + ahead.metresToEnd(route),
            route.outboundTime + seconds,
            clockOf(vehicle) + seconds);
      }
    }
    for (int order = 0; order < instance.orderCount; order++) {
      if (vehicleAt[instance.lastStopOf(order)] < 0 && !isWithinReach(order)) {
        tally.leaveOut(order);
      }
    }
    return tally.score();
  }

  private boolean isWithinReach(int order) {
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      TeamRoute route = routes[vehicle];
      Prospects ahead = prospects[route.type.index];
      if (route.type.mayServe[order]
          && ((!finished[vehicle] && ahead.reachesLater(route, order))
              || ahead.reachesByAir(route, order))) {
        return true;
      }
    }
    return false;
  }
}
