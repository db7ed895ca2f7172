package io.yardmaster.orders.book;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.validation.Quote;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds cycles in {@code after}, whose orders would wait for one another for ever. */
final class Precedence {
  private final Map<String, List<String>> followers = new HashMap<>();

  /** The book must hold every order that waits, directly or not, for one that is to be added. */
  Precedence(OrderBook book) {
    book.orders().forEach(order -> add(order.id(), order.predecessors()));
  }

  void add(String id, List<String> predecessors) {
    for (String earlier : predecessors) {
      followers.computeIfAbsent(earlier, key -> new ArrayList<>()).add(id);
    }
  }

  /** Why an order could never be served on this layout, or would close a cycle; else null. */
  @Nullable String objectionTo(Order order, Layout layout) {
    String unservable = layout.objectionTo(order);
    if (unservable != null || order.after().isEmpty()) {
      return unservable;
    }
    Set<String> predecessors = Set.copyOf(order.after());
    Map<String, String> waitsFor = new HashMap<>();
    Queue<String> next = new ArrayDeque<>(List.of(order.id()));
    for (String id = next.poll(); id != null; id = next.poll()) {
      if (predecessors.contains(id)) {
        return "order "
            + Quote.of(order.id())
            + ": \"after\" has a cycle: "
            + cycle(order, id, waitsFor);
      }
      for (String follower : followers.getOrDefault(id, List.of())) {
        if (!follower.equals(order.id()) && waitsFor.putIfAbsent(follower, id) == null) {
          next.add(follower);
        }
      }
    }
    return null;
  }

  private static String cycle(Order order, String predecessor, Map<String, String> waitsFor) {
    List<String> ids = new ArrayList<>(List.of(order.id()));
    for (String id = predecessor; id != null; id = waitsFor.get(id)) {
      ids.add(id);
    }
    if (ids.size() > 10) {
      ids = List.of(ids.get(0), ids.get(1), (ids.size() - 3) + " more", order.id());
    }
    return String.join(" after ", ids);
  }
}
