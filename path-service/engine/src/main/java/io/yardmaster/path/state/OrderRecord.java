package io.yardmaster.path.state;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;

/** What the log says about one order. */
public final class OrderRecord {
  /**
   * An order's life. A halt leads back from {@code BOUND}, and a later release from {@code OPEN}.
   */
  public enum Phase {
    /** Its release lies ahead. */
    DEFERRED,
    /** Any vehicle may still get it. */
    OPEN,
    /** Its first stop has been released to a vehicle. */
    BOUND,
    /** That vehicle has started the stop. */
    BEGUN,
    FINISHED,
    /** Rejected, withdrawn or failed. */
    DROPPED
  }

  Order order;
  Phase phase = Phase.DEFERRED;
  int vehicle = -1;
  int releasedStops;
  OrderState outcome = OrderState.DELIVERED;

  OrderRecord(Order order) {
    this.order = order;
  }

  public Order order() {
    return order;
  }

  public Phase phase() {
    return phase;
  }

  /** The vehicle that it is bound to or was served by, or -1. */
  public int vehicle() {
    return vehicle;
  }

  /** Whether nothing of it is left to plan, because its last stop is released or done. */
  public boolean lastStopReleased() {
    return releasedStops == order.stopCount();
  }

  /** How many of its stops are released or done: the index of the next one to plan. */
  public int releasedStops() {
    return releasedStops;
  }

  /** The load that it has aboard once its released stops are done. */
  public double loadAboard() {
    return Math.max(
        0, order.stops().stream().limit(releasedStops).mapToDouble(OrderStop::loadChange).sum());
  }

  public boolean hasEnded() {
    return phase == Phase.FINISHED || phase == Phase.DROPPED;
  }

  /** How it ended, once it has. */
  public OrderState outcome() {
    return outcome;
  }

  /** The earliest start of one of its stops, by its window and its release. */
  public double earliest(Stop stop) {
    return Math.max(stop.earliest(), order.release());
  }
}
