package io.yardmaster.tactical.batch.exact;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.stream.IntStream;

/**
 * The shortest route through every set of orders, for one capacity and one end, from any start.
 *
 * <p>A state is a number in base 3, whose digits say how many stops each order has left. Serving a
 * stop lowers the state, so one pass upward fills the table, in 3^n n^2 steps for n orders.
 */
final class ShortestRoutes {
  private final Instance instance;
  private final VehicleType type;
  private final int orders;
  private final int[] weight;

  /** At {@code state * orders + order}: the way that is left from that order's latest stop. */
  private final double[] wayLeft;

  // The state that was opened last, and the stops that may come next in it.
  private final int[] digits;
  private final int[] nextStops;
  private final int[] nextPlaces;
  private final double[] wayBeyond;
  private int choices;

  ShortestRoutes(Instance instance, VehicleType type) {
    this.instance = instance;
    this.type = type;
    orders = instance.orderCount;
    weight = IntStream.iterate(1, power -> 3 * power).limit(orders + 1L).toArray();
    wayLeft = new double[weight[orders] * orders];
    digits = new int[orders];
    nextStops = new int[orders];
    nextPlaces = new int[orders];
    wayBeyond = new double[orders];
    for (int order = 0; order < orders; order++) {
      wayLeft[order] =
          type.distances.from[instance.place[instance.lastStopOf(order)]][type.endPlace];
    }
    for (int state = 1; state < weight[orders]; state++) {
      if (!open(state)) {
        continue;
      }
      for (int order = 0; order < orders; order++) {
        if (digits[order] < 2) {
          int latest =
              digits[order] == 1 ? instance.firstStopOf(order) : instance.lastStopOf(order);
          wayLeft[state * orders + order] = shortestFrom(instance.place[latest]);
        }
      }
    }
  }

  /** Infinite if there is no such route. The set must not be empty. */
  double length(int startPlace, int set) {
    open(stateOf(set));
    return shortestFrom(startPlace);
  }

  /** The stops of a route whose {@link #length} is finite. */
  int[] stops(int startPlace, int set) {
    IntStream.Builder stops = IntStream.builder();
    int place = startPlace;
    for (int state = stateOf(set); state > 0; ) {
      open(state);
      double shortest = shortestFrom(place);
      int choice = 0;
      while (type.distances.from[place][nextPlaces[choice]] + wayBeyond[choice] != shortest) {
        choice++;
      }
      stops.add(nextStops[choice]);
      place = nextPlaces[choice];
      state -= weight[instance.orderOf(nextStops[choice])];
    }
    return stops.build().toArray();
  }

  private int stateOf(int set) {
    int state = 0;
    for (int order = 0; order < orders; order++) {
      state += (set >> order & 1) * (instance.paired[order] ? 2 : 1) * weight[order];
    }
    return state;
  }

  /** Lists the stops that may come next; false if the state has too much aboard to be reached. */
  private boolean open(int state) {
    double room = type.capacity + Instance.TOLERANCE;
    for (int order = 0, rest = state; order < orders; order++, rest /= 3) {
      digits[order] = rest % 3;
      room -= (digits[order] & 1) * instance.loadChange[instance.firstStopOf(order)];
    }
    choices = 0;
    for (int order = 0; order < orders && room >= 0; order++) {
      int stop = digits[order] == 2 ? instance.firstStopOf(order) : instance.lastStopOf(order);
      if (digits[order] > 0 && instance.loadChange[stop] <= room) {
        nextStops[choices] = stop;
        nextPlaces[choices] = instance.place[stop];
        wayBeyond[choices++] = wayLeft[(state - weight[order]) * orders + order];
      }
    }
    return room >= 0;
  }

  private double shortestFrom(int place) {
    double[] ways = type.distances.from[place];
    double shortest = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < choices; choice++) {
      double way = ways[nextPlaces[choice]] + wayBeyond[choice];
      shortest = way < shortest ? way : shortest;
    }
    return shortest;
  }
}
