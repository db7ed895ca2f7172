package io.yardmaster.tactical.batch.search;

import io.yardmaster.tactical.batch.plan.Obstacles;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.LegTable;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * For each stop, the originals of the stops nearest to it, itself first. One at a station is as
 * near as its nearest node. Found when first asked for; thread-safe.
 */
public final class NearestStops {
  private static final int COUNT = 100;

  private final Instance instance;
  private final int[] stops;
  private final AtomicReferenceArray<int[]> nearest;

  NearestStops(Instance instance, Obstacles obstacles) {
    this.instance = instance;
    stops =
        Arrays.stream(obstacles.candidates())
            .flatMap(
                order ->
                    IntStream.rangeClosed(instance.firstStopOf(order), instance.lastStopOf(order)))
            .toArray();
    nearest = new AtomicReferenceArray<>(instance.place.length);
  }

  public int[] of(int stop) {
    int[] found = nearest.get(stop);
    if (found == null) {
      found = find(stop);
      nearest.set(stop, found);
    }
    return found;
  }

  private int[] find(int stop) {
    LegTable legs = instance.types.get(0).distances;
    double[] outOf = legs.from[instance.place[stop]];
    double[] into = legs.to[instance.place[stop]];
    int own = instance.original(stop);
    long[] keys = new long[Math.min(COUNT, stops.length)];
    Arrays.fill(keys, Long.MAX_VALUE);
    for (int other : stops) {
      float distance = Float.POSITIVE_INFINITY;
      for (int variant : instance.variantsOf(other)) {
        int place = instance.place[variant];
        distance = Math.min(distance, (float) Math.min(outOf[place], into[place]));
      }
      // Counting on from the stop itself gives stops at one node different neighbours.
      long key =
          (long) Float.floatToRawIntBits(Math.abs(distance)) << 32
              | Math.floorMod(other - own, nearest.length());
      if (key < keys[keys.length - 1]) {
        int position = -Arrays.binarySearch(keys, key) - 1;
        System.arraycopy(keys, position, keys, position + 1, keys.length - position - 1);
        keys[position] = key;
      }
    }
    return Arrays.stream(keys).mapToInt(key -> (own + (int) key) % nearest.length()).toArray();
  }
}
