package io.yardmaster.tactical.batch.plan;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.Arrays;

/** Chooses the nodes for one vehicle's stops, whose sequence is given, by dynamic programming. */
enum NodeChoice {
  /** The fewest metres. */
  SHORTEST {
    @Override
    double after(double soFar, Instance instance, VehicleType type, int from, int stop) {
      return soFar + type.distances.from[from][instance.place[stop]];
    }

    @Override
    double home(VehicleType type, int from) {
      return type.distances.from[from][type.endPlace];
    }
  },

  /** The earliest end, within the hard windows if any choice keeps them. */
  SOONEST {
    @Override
    double after(double soFar, Instance instance, VehicleType type, int from, int stop) {
      double arrival = soFar + type.seconds(from, instance.place[stop]) + type.work.setup[stop];
      double start = Math.max(arrival, instance.earliest[stop]);
      boolean late = start > instance.latest[stop] + Instance.TOLERANCE;
      return start + type.work.duration[stop] + (late ? WORSE_THAN_ANY_TIME : 0);
    }

    @Override
    double home(VehicleType type, int from) {
      return type.seconds(from, type.endPlace);
    }
  };

  private static final double WORSE_THAN_ANY_TIME = 1e30;

  /** What is minimised, once the vehicle has gone on from a place and served a stop. */
  abstract double after(double soFar, Instance instance, VehicleType type, int from, int stop);

  abstract double home(VehicleType type, int from);

  /** The route with the best variant of each of its stops. */
  int[] of(Instance instance, VehicleType type, int[] route) {
    if (Arrays.stream(route).allMatch(stop -> instance.variantsOf(stop).length == 1)) {
      return route;
    }
    int[][] cameFrom = new int[route.length][];
    int[] places = {type.startPlace};
    double[] values = {this == SOONEST ? type.leaveAt : 0};
    for (int position = 0; position < route.length; position++) {
      int[] variants = instance.variantsOf(route[position]);
      double[] next = new double[variants.length];
      Arrays.fill(next, Double.POSITIVE_INFINITY);
      cameFrom[position] = new int[variants.length];
      for (int from = 0; from < places.length; from++) {
        for (int to = 0; to < variants.length; to++) {
          double value = after(values[from], instance, type, places[from], variants[to]);
          if (value < next[to]) {
            next[to] = value;
            cameFrom[position][to] = from;
          }
        }
      }
      places = Arrays.stream(variants).map(variant -> instance.place[variant]).toArray();
      values = next;
    }
    int best = 0;
    for (int last = 0; last < places.length; last++) {
      values[last] += home(type, places[last]);
      best = values[last] < values[best] ? last : best;
    }
    int[] chosen = new int[route.length];
    for (int position = route.length - 1; position >= 0; position--) {
      chosen[position] = instance.variantsOf(route[position])[best];
      best = cameFrom[position][best];
    }
    return chosen;
  }
}
