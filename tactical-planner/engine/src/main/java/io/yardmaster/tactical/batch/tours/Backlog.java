package io.yardmaster.tactical.batch.tours;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.LegTable;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * The absent orders that a repair is to insert, in one of several sequences drawn at random. An
 * order is handed out only after those in the backlog that it waits for.
 */
final class Backlog {
  final IntSet orders;
  private final Instance instance;
  private final SplittableRandom random;

  /** Sort keys by order, least first. A sequence is listed as often as it should be drawn. */
  private final List<float[]> sequences = new ArrayList<>();

  private final long[] queue;
  private final float[] byUrgency;
  private int head;

  Backlog(Instance instance, SplittableRandom random) {
    this.instance = instance;
    this.random = random;
    orders = new IntSet(instance.orderCount);
    queue = new long[instance.orderCount];
    addSequence(4, order -> 0);
    addSequence(4, order -> -instance.loadOf(order));
    addSequence(2, order -> -remoteness(order));
    addSequence(1, this::remoteness);
    if (Arrays.stream(instance.worth).anyMatch(worth -> worth > 0)) {
      addSequence(4, order -> -instance.worth[order]);
    }
    if (instance.hasDueTimes || Arrays.stream(instance.latest).anyMatch(Double::isFinite)) {
      addSequence(2, order -> closes(order) - instance.earliest[instance.firstStopOf(order)]);
      addSequence(2, order -> instance.earliest[instance.firstStopOf(order)]);
      addSequence(2, order -> -closes(order));
    }
    byUrgency = keysOf(order -> -instance.precedence.urgency[order]);
    if (instance.problem.strictPriority()) {
      sequences.addAll(Collections.nCopies(sequences.size(), byUrgency));
    }
  }

  private void addSequence(int weight, IntToDoubleFunction key) {
    sequences.addAll(Collections.nCopies(weight, keysOf(key)));
  }

  private float[] keysOf(IntToDoubleFunction key) {
    float[] keys = new float[instance.orderCount];
    for (int order = 0; order < keys.length; order++) {
      keys[order] = (float) key.applyAsDouble(order);
    }
    return keys;
  }

  private double closes(int order) {
    int stop = instance.lastStopOf(order);
    return Math.min(instance.latest[stop], instance.due[stop]);
  }

  private double remoteness(int order) {
    int place = instance.place[instance.firstStopOf(order)];
    double nearest = Double.POSITIVE_INFINITY;
    for (VehicleType type : instance.types) {
      nearest = Math.min(nearest, type.distances.from[type.startPlace][place]);
    }
    return nearest;
  }

  /** Draws the sequence; to be called once all orders are added. Ties fall at random. */
  void arrange() {
    sortBy(sequences.get(random.nextInt(sequences.size())));
  }

  /** Like {@link #arrange}, but always at random. */
  void shuffle() {
    sortBy(sequences.get(0));
  }

  /** Like {@link #arrange}, but by falling time that an order takes the quickest idle vehicle. */
  void longestFirst() {
    sortBy(keysOf(order -> -secondsAlone(order)));
  }

  /** Like {@link #arrange}, but by falling priority. */
  void urgentFirst() {
    sortBy(byUrgency);
  }

  private double secondsAlone(int order) {
    double least = Double.POSITIVE_INFINITY;
    for (VehicleType type : instance.types) {
      if (type.mayServe[order]) {
        double seconds = 0;
        int place = type.startPlace;
        for (int stop = instance.firstStopOf(order); stop <= instance.lastStopOf(order); stop++) {
          seconds += type.seconds(place, instance.place[stop]) + type.work.duration[stop];
          place = instance.place[stop];
        }
        least = Math.min(least, seconds + type.seconds(place, type.endPlace));
      }
    }

    return least;
  }

  /** Like {@link #arrange}, but as a walk to the nearest order each time, in quadratic time. */
  void chain() {
    shuffle();
    LegTable legs = instance.types.get(0).distances;
    int[] places = new int[orders.size()];
    Arrays.setAll(places, index -> instance.place[instance.firstStopOf(orderOf(queue[index]))]);
    for (int next = 1; next < places.length; next++) {
      double[] ways = legs.from[places[next - 1]];
      int nearest = next;
      for (int index = next + 1; index < places.length; index++) {
        if (ways[places[index]] < ways[places[nearest]]) {
          nearest = index;
        }
      }
      long entry = queue[nearest];
      int place = places[nearest];
      queue[nearest] = queue[next];
      places[nearest] = places[next];
      queue[next] = entry;
      places[next] = place;
    }
  }

  /** A queue entry is a sort key, a random tie-break, and the order in its last 20 bits. */
  private static int orderOf(long entry) {
    return (int) entry & 0xFFFFF;
  }

  private void sortBy(float[] keys) {
    for (int index = 0; index < orders.size(); index++) {
      int order = orders.get(index);
      int bits = Float.floatToRawIntBits(keys[order]);
      long rank = bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
      queue[index] = rank << 32 | (long) random.nextInt(1 << 12) << 20 | order;
    }
    Arrays.sort(queue, 0, orders.size());
    head = 0;
  }

  boolean isEmpty() {
    return orders.size() == 0;
  }

  int take() {
    while (true) {
      long entry = queue[head];
      int order = orderOf(entry);
      int tail = (head + orders.size()) % queue.length;
      head = (head + 1) % queue.length;
      if (!waits(order)) {
        orders.remove(order);
        return order;
      }
      queue[tail] = entry;
    }
  }

  private boolean waits(int order) {
    for (int earlier : instance.precedence.before[order]) {
      if (orders.contains(earlier)) {
        return true;
      }
    }
    return false;
  }
}
