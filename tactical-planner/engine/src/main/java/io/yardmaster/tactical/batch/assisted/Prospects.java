package io.yardmaster.tactical.batch.assisted;

import static io.yardmaster.tactical.batch.problem.Instance.TOLERANCE;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.LegTable;
import io.yardmaster.tactical.batch.problem.VehicleType;

/**
 * The best that can still come of an unfinished route of one type of vehicle. Ways may lead by any
 * stops, so that the bounds hold for a matrix with shortcuts too.
 */
final class Prospects {
  private final Instance instance;
  private final VehicleType type;

  /** The tables count the stops, then the vehicle's start, and then its end. */
  private final int start;

  private final int[] places;
  private final double[][] seconds;
  private final double[][] metres;

  /**
   * By point and order: the least time until the vehicle, or an assistant it takes along, is there.
   */
  private final double[][] soonest;

  /** By order, the shortest flight back from it. */
  private final double[] homeward;

  Prospects(Instance instance, VehicleType type) {
    this.instance = instance;
    this.type = type;
    start = instance.place.length;
    places = new int[start + 2];
    for (int stop = 0; stop < start; stop++) {
      places[stop] = instance.place[Math.max(stop, instance.firstStopOf(instance.orderOf(stop)))];
    }
    places[start] = type.startPlace;
    places[start + 1] = type.endPlace;
    seconds = shortest(type.times, type.pace);
    metres = shortest(type.distances, 1);
    homeward = new double[instance.orderCount];
    soonest = new double[start + 1][instance.orderCount];
    for (int order = 0; order < instance.orderCount; order++) {
      measure(order);
    }
  }

  private double[][] shortest(LegTable legs, double factor) {
    double[][] table = new double[places.length][places.length];
    for (int from = 0; from < places.length; from++) {
      for (int to = 0; to < places.length; to++) {
        table[from][to] = legs.from[places[from]][places[to]] * factor;
      }
    }
    for (int via = 0; via < start; via++) {
      for (double[] row : table) {
        for (int to = 0; to < row.length; to++) {
          row[to] = Math.min(row[to], row[via] + table[via][to]);
        }
      }
    }
    return table;
  }

  private void measure(int order) {
    int target = instance.lastStopOf(order);
    homeward[order] = Openings.NEVER;
    for (int point = 0; point < places.length && type.assistants.mayFly[order]; point++) {
      if (point < start ? !isOwn(point, order) : point > start && type.assistants.landsAtEnd) {
        homeward[order] =
            Math.min(homeward[order], type.assistants.seconds(places[target], places[point]));
      }
    }
    for (int point = 0; point <= start; point++) {
      soonest[point][order] = seconds[point][target];
      for (int via = 0; via < start; via++) {
        soonest[point][order] =
            Math.min(soonest[point][order], seconds[point][via] + flight(places[via], order));
      }
    }
  }

  private boolean isOwn(int stop, int order) {
    return instance.orderOf(stop) == order;
  }

  /** Seconds out to the order, if an assistant could then get back to anywhere. */
  private double flight(int place, int order) {
    if (homeward[order] == Openings.NEVER) {
      return Openings.NEVER;
    }
    double out = type.assistants.seconds(place, instance.place[instance.lastStopOf(order)]);
    return out + homeward[order] <= type.assistants.endurance + TOLERANCE ? out : Openings.NEVER;
  }

  private int pointOf(TeamRoute route) {
    return route.size == 0 ? start : route.stops[route.size];
  }

  double metresToEnd(TeamRoute route) {
    return metres[pointOf(route)][start + 1];
  }

  double secondsToEnd(TeamRoute route) {
    return seconds[pointOf(route)][start + 1];
  }

  /** Whether the order may be served in time at or from a stop that the route has yet to get. */
  boolean reachesLater(TeamRoute route, int order) {
    return inTime(order, route.leave[route.size] + soonest[pointOf(route)][order]);
  }

  /** Whether it may be flown in time from a place that the route has already. */
  boolean reachesByAir(TeamRoute route, int order) {
    for (int position = 0; position <= route.size; position++) {
      if (inTime(order, route.leave[position] + flight(route.place[position], order))) {
        return true;
      }
    }
    return false;
  }

  private boolean inTime(int order, double arrival) {
    return arrival < Openings.NEVER
        && arrival
            <= Math.min(instance.latest[instance.lastStopOf(order)], type.returnBy) + TOLERANCE;
  }
}
