package io.yardmaster.model.validation;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.Order;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A closed set of orders, such as a file's: ids are unique, and {@code after} can be obeyed. */
public final class OrderBook {
  private final Map<String, Order> orders = new LinkedHashMap<>();

  /** Adds an order. The same one again is harmless; another with its id is refused. */
  public void add(Order order) {
    Order known = orders.putIfAbsent(order.id(), order);
    if (known != null && !known.asksTheSameAs(order)) {
      throw new BadInputException("an earlier, different order has the id " + Quote.of(order.id()));
    }
    Limits.requireAtMost(orders.size(), Limits.ORDERS_IN_FILE, "orders");
  }

  /** Replaces an order by a changed one, whose {@code after} is checked. */
  public void replace(Order order) {
    Order old = orders.put(order.id(), order);
    if (old == null || !old.after().equals(order.after())) {
      checkPredecessors(order, new HashSet<>());
    }
  }

  public @Nullable Order find(String id) {
    return orders.get(id);
  }

  /** In the order in which they were added. */
  public List<Order> orders() {
    return List.copyOf(orders.values());
  }

  /** Names an {@code after} that is unknown, or a cycle of them. */
  public void checkPrecedence() {
    Set<String> sound = new HashSet<>();
    for (Order order : orders.values()) {
      if (!order.after().isEmpty()) {
        checkPredecessors(order, sound);
      }
    }
  }

  private record Pending(String id, Iterator<String> predecessors) {}

  /** Depth first, on a stack of its own, since a chain can be as long as the file. */
  private void checkPredecessors(Order start, Set<String> sound) {
    Deque<Pending> stack = new ArrayDeque<>();
    Set<String> chain = new LinkedHashSet<>(List.of(start.id()));
    stack.push(new Pending(start.id(), start.after().iterator()));
    while (!stack.isEmpty()) {
      Pending top = stack.element();
      if (!top.predecessors().hasNext()) {
        sound.add(top.id());
        chain.remove(stack.pop().id());
        continue;
      }
      String id = top.predecessors().next();
      Order earlier = orders.get(id);
      if (earlier == null) {
        throw new BadInputException("\"after\" names the unknown order " + Quote.of(id))
            .at("order " + Quote.of(top.id()));
      }
      if (chain.contains(id)) {
        List<String> cycle = chain.stream().dropWhile(each -> !each.equals(id)).toList();
        throw new BadInputException(
            "\"after\" has a cycle: each of the orders "
                + Quote.some(cycle)
                + " waits for the next, and the last for the first");
      }
      if (!sound.contains(id)) {
        chain.add(id);
        stack.push(new Pending(id, earlier.after().iterator()));
      }
    }
  }
}
