package io.yardmaster.tactical.routing;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.StopKind;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * The stops of the orders being planned, by number, in arrays for hot loops.
 *
 * <p>An order has a slot, and its stops have the numbers from {@link #first} to {@link #last}. They
 * lie at the end of a block whose size is a power of two, and at least two. The slot of a removed
 * order is used again, with its block, by one that needs a block of that size.
 *
 * <p>So while no order has more than two stops, each block begins at {@code 2 * slot}. The static
 * methods hold for such a table alone.
 */
public final class StopTable {
  private static final int LEAST_BLOCK = 2;

  private final Map<Integer, Deque<Integer>> freeSlotsByBlockSize = new HashMap<>();
  private int slotCount;
  private int numbersTaken;

  // By slot.
  private Order[] orders = new Order[8];
  private int[] firstStops = new int[8];
  private int[] lastStops = new int[8];

  // By stop.
  private int[] slots = new int[16];
  private StopKind[] kinds = new StopKind[16];
  private int[] nodes = new int[16];
  private double[] durations = new double[16];
  private double[] earliest = new double[16];
  private double[] latest = new double[16];
  private double[] loadChanges = new double[16];

  public static int pickupOf(int slot) {
    return 2 * slot;
  }

  public static int lastStopOf(int slot) {
    return 2 * slot + 1;
  }

  public static int slotOf(int stop) {
    return stop >> 1;
  }

  public static boolean isPickup(int stop) {
    return (stop & 1) == 0;
  }

  /**
   * Returns the order's slot.
   *
   * @param nodeNumber for a station, that of the node on which the stop lies until it is moved
   */
  public int add(Order order, ToIntFunction<String> nodeNumber) {
    int slot = takeSlot(blockSize(order));
    List<OrderStop> stops = order.stops();
    orders[slot] = order;
    firstStops[slot] = lastStops[slot] + 1 - stops.size();
    for (int index = 0; index < stops.size(); index++) {
      OrderStop stop = stops.get(index);
      put(firstStops[slot] + index, stop, nodeNumber.applyAsInt(stop.stop().node()));
    }
    return slot;
  }

  private static int blockSize(Order order) {
    return Math.max(LEAST_BLOCK, Integer.highestOneBit(2 * order.stopCount() - 1));
  }

  private int takeSlot(int blockSize) {
    Deque<Integer> free = freeSlots(blockSize);
    if (!free.isEmpty()) {
      return free.pop();
    }
    while (numbersTaken + blockSize > nodes.length) {
      grow();
    }
    Arrays.fill(slots, numbersTaken, numbersTaken + blockSize, slotCount);
    numbersTaken += blockSize;
    lastStops[slotCount] = numbersTaken - 1;
    return slotCount++;
  }

  private Deque<Integer> freeSlots(int blockSize) {
    return freeSlotsByBlockSize.computeIfAbsent(blockSize, size -> new ArrayDeque<>());
  }

  private void put(int number, OrderStop stop, int node) {
    kinds[number] = stop.kind();
    nodes[number] = node;
    durations[number] = stop.stop().duration();
    earliest[number] = stop.stop().earliest();
    latest[number] = stop.stop().latestOrNever();
    loadChanges[number] = stop.loadChange();
  }

  private void grow() {
    int limit = 2 * nodes.length;
    orders = Arrays.copyOf(orders, limit / LEAST_BLOCK);
    firstStops = Arrays.copyOf(firstStops, orders.length);
    lastStops = Arrays.copyOf(lastStops, orders.length);
    slots = Arrays.copyOf(slots, limit);
    kinds = Arrays.copyOf(kinds, limit);
    nodes = Arrays.copyOf(nodes, limit);
    durations = Arrays.copyOf(durations, limit);
    earliest = Arrays.copyOf(earliest, limit);
    latest = Arrays.copyOf(latest, limit);
    loadChanges = Arrays.copyOf(loadChanges, limit);
  }

  public void remove(int slot) {
    freeSlots(blockSize(orders[slot])).push(slot);
  }

  /** Puts a stop that names a station on another of its nodes. */
  public void moveTo(int stop, int node) {
    nodes[stop] = node;
  }

  public int first(int slot) {
    return firstStops[slot];
  }

  public int last(int slot) {
    return lastStops[slot];
  }

  public int slot(int stop) {
    return slots[stop];
  }

  public boolean isFirst(int stop) {
    return stop == firstStops[slots[stop]];
  }

  public boolean isLast(int stop) {
    return stop == lastStops[slots[stop]];
  }

  /** The stop's place among those of its order. */
  public int index(int stop) {
    return stop - firstStops[slots[stop]];
  }

  /** All stop numbers are below this, and all slots below half of it. It grows in large steps. */
  public int stopLimit() {
    return nodes.length;
  }

  public Order order(int slot) {
    return orders[slot];
  }

  public StopKind kind(int stop) {
    return kinds[stop];
  }

  public int node(int stop) {
    return nodes[stop];
  }

  public double duration(int stop) {
    return durations[stop];
  }

  public double earliest(int stop) {
    return earliest[stop];
  }

  /** Infinite if the stop has none. */
  public double latest(int stop) {
    return latest[stop];
  }

  public double loadChange(int stop) {
    return loadChanges[stop];
  }
}
