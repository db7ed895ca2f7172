package io.yardmaster.orders.book.internal;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.StopKind;
import java.util.List;

/** What an order has on its vehicle, part of the way through its stops. */
public final class Loads {
  // Loads such as 0.1 and 0.2 do not add up exactly.
  private static final double ROUNDING = 1e-9;

  private Loads() {}

  /**
   * A load is aboard from the start of its pickup to the end of its delivery, even if it takes no
   * room. The numbers count the order's stops.
   */
  public static boolean areAboard(Order order, int started, int finished) {
    List<OrderStop> stops = order.stops();
    double pickedUp = 0;
    double delivered = 0;
    boolean lastWasPickup = false;
    for (int index = 0; index < started; index++) {
      OrderStop stop = stops.get(index);
      if (stop.kind() == StopKind.PICKUP) {
        pickedUp += stop.load();
        lastWasPickup = true;
      } else if (stop.kind() == StopKind.DELIVERY && index < finished) {
        delivered += stop.load();
        lastWasPickup = false;
      }
    }
    return finished < stops.size() && (lastWasPickup || pickedUp - delivered > ROUNDING * pickedUp);
  }
}
