package io.yardmaster.model.internal;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.StopKind;
import java.util.List;
import java.util.Optional;

/**
 * Which of an order's stops go by the names {@code pickup}, {@code delivery} and {@code visit} in
 * statuses and tables: the first pickup, the last delivery, and with no delivery the last visit.
 */
public final class ShortForm {
  private ShortForm() {}

  /** Of these values, one for each of the order's stops, that of the stop with this name. */
  public static <T> Optional<T> pick(StopKind name, Order order, List<T> ofEachStop) {
    List<StopKind> kinds = order.stops().stream().map(OrderStop::kind).toList();
    int index = name == StopKind.PICKUP ? kinds.indexOf(name) : kinds.lastIndexOf(name);
    return index < 0 || (name == StopKind.VISIT && kinds.contains(StopKind.DELIVERY))
        ? Optional.empty()
        : Optional.of(ofEachStop.get(index));
  }
}
