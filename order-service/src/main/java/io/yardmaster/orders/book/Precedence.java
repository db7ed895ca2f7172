package io.yardmaster.orders.book;

import io.yardmaster.model.internal.AfterCycle;
import io.yardmaster.model.order.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds cycles in {@code after}, whose orders would wait for one another for ever. */
final class Precedence {
  private final Map<String, List<String>> predecessors = new HashMap<>();
  private final Map<String, List<String>> followers = new HashMap<>();

  /** Takes the orders of the book's {@link Scope} as they will be at that time. */
  Precedence(OrderBook book, double time) {
    book.orders().forEach(order -> add(order.id(), order.predecessorsAt(time)));
  }

  void add(String id, List<String> after) {
    predecessors.put(id, after);
    for (String earlier : after) {
      followers.computeIfAbsent(earlier, key -> new ArrayList<>()).add(id);
    }
  }

  /** Why an order could never be served on this layout, or would close a cycle; else null. */
  @Nullable String objectionTo(Order order, Layout layout) {
    String unservable = layout.objectionTo(order);
    return unservable != null
        ? unservable
        : AfterCycle.objectionTo(
            order,
            id -> predecessors.getOrDefault(id, List.of()),
            id -> followers.getOrDefault(id, List.of()));
  }
}
