package io.yardmaster.tactical.routing;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopKind;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.ToIntFunction;

/**
 * The stops of the orders being planned, by number, in arrays for hot loops.
 *
 * <p>An order has a slot. Its pickup, if it has one, is stop {@code 2 * slot}, and its last stop is
 * the next number. The slot of a removed order is used again.
 */
public final class StopTable {
  private final Deque<Integer> freeSlots = new ArrayDeque<>();
  private Order[] orders = new Order[8];
  private int[] nodes = new int[16];
  private double[] durations = new double[16];
  private double[] earliest = new double[16];
  private double[] latest = new double[16];
  private double[] loadChanges = new double[16];
  private int slotCount;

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

  /** Returns the order's slot. */
  public int add(Order order, ToIntFunction<String> nodeNumber) {
    int slot = freeSlots.isEmpty() ? slotCount++ : freeSlots.pop();
    if (slot == orders.length) {
      grow();
    }
    orders[slot] = order;
    Stop pickup = order.pickup();
    if (pickup != null) {
      put(pickupOf(slot), pickup, nodeNumber.applyAsInt(pickup.node()), order.load());
    }
    Stop last = order.lastStop();
    double unloaded = order.delivery() == null ? 0 : -order.load();
    put(lastStopOf(slot), last, nodeNumber.applyAsInt(last.node()), unloaded);
    return slot;
  }

  private void put(int number, Stop stop, int node, double loadChange) {
    nodes[number] = node;
    durations[number] = stop.duration();
    earliest[number] = stop.earliest();
    latest[number] = stop.latestOrNever();
    loadChanges[number] = loadChange;
  }

  private void grow() {
    orders = Arrays.copyOf(orders, 2 * orders.length);
    nodes = Arrays.copyOf(nodes, 2 * orders.length);
    durations = Arrays.copyOf(durations, nodes.length);
    earliest = Arrays.copyOf(earliest, nodes.length);
    latest = Arrays.copyOf(latest, nodes.length);
    loadChanges = Arrays.copyOf(loadChanges, nodes.length);
  }

  public void remove(int slot) {
    freeSlots.push(slot);
  }

  /** All stop numbers are below this. It grows in large steps. */
  public int stopLimit() {
    return nodes.length;
  }

  public Order order(int slot) {
    return orders[slot];
  }

  public StopKind kind(int stop) {
    return isPickup(stop) ? StopKind.PICKUP : orders[slotOf(stop)].lastKind();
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
