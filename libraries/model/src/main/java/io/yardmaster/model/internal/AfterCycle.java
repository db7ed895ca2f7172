package io.yardmaster.model.internal;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.validation.Quote;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cycle of {@code after} that one order would close, among orders that have none.
 *
 * <p>It searches by turns through the orders that this one would wait for, and through those that
 * wait for it, and ends when either side runs out. So adding to either end of a chain takes
 * constant time, and joining two chains takes as long as the shorter one.
 */
public final class AfterCycle {
  private static final int LONGEST_SHOWN = 10;

  private AfterCycle() {}

  /**
   * Names the cycle, or gives null if there is none.
   *
   * @param predecessors gives the {@code after} of any other order
   * @param followers gives the orders that name one in their {@code after}
   */
  public static @Nullable String objectionTo(
      Order order,
      Function<String, List<String>> predecessors,
      Function<String, List<String>> followers) {
    if (order.after().isEmpty()) {
      return null;
    }
    String id = order.id();
    Search earlier = new Search(order.after(), predecessors);
    Search later = new Search(List.of(id), followers);
    Set<String> named = Set.copyOf(order.after());
    while (!later.queue.isEmpty()) {
      if (named.contains(later.queue.element())) {
        return describe(order, later.wayBackFrom(later.queue.element()));
      } else if (earlier.effort >= later.effort || earlier.reachedFrom.containsKey(id)) {
        // Once the earlier side has met the order there is a cycle, and this side will name it.
        later.step();
      } else if (earlier.queue.isEmpty()) {
        return null;
      } else {
        earlier.step();
      }
    }
    return null;
  }

  /** Breadth first, an order at a time. A start is reached from itself. */
  private static final class Search {
    private final Function<String, List<String>> neighbours;
    private final Map<String, String> reachedFrom = new HashMap<>();
    private final Queue<String> queue = new ArrayDeque<>();
    private long effort;

    Search(List<String> starts, Function<String, List<String>> neighbours) {
      this.neighbours = neighbours;
      starts.forEach(start -> reach(start, start));
    }

    void step() {
      String id = queue.remove();
      neighbours.apply(id).forEach(next -> reach(next, id));
    }

    private void reach(String id, String from) {
      effort++;
      if (reachedFrom.putIfAbsent(id, from) == null) {
        queue.add(id);
      }
    }

    List<String> wayBackFrom(String end) {
      List<String> way = new ArrayList<>(List.of(end));
      for (String id = end; !id.equals(reachedFrom.get(id)); way.add(id)) {
        id = requireNonNull(reachedFrom.get(id));
      }
      return way;
    }
  }

  private static String describe(Order order, List<String> rest) {
    List<String> ids = new ArrayList<>(List.of(order.id()));
    ids.addAll(rest);
    if (ids.size() > LONGEST_SHOWN) {
      ids = List.of(ids.get(0), ids.get(1), (ids.size() - 3) + " more", order.id());
    }
    return "order "
        + Quote.of(order.id())
        + ": \"after\" has a cycle: "
        + String.join(" after ", ids);
  }
}
