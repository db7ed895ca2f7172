package io.yardmaster.tactical.batch.problem;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.order.Order;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The relation {@code after} on order numbers. It has no cycle. */
public final class Precedence {
  /** By order, those that must finish before it starts. */
  public final int[][] before;

  /** By order, those that wait for it. */
  public final int[][] after;

  /** All orders, each later than those that it waits for. */
  public final int[] sorted;

  /** By order, the highest priority of itself and of all that wait for it. */
  public final int[] urgency;

  public final boolean any;

  Precedence(List<Order> orders, Map<String, Integer> numbers) {
    int count = orders.size();
    before = new int[count][];
    int[] waiting = new int[count];
    for (int order = 0; order < count; order++) {
      before[order] =
          orders.get(order).after().stream()
              .distinct()
              .mapToInt(id -> requireNonNull(numbers.get(id)))
              .toArray();
      for (int earlier : before[order]) {
        waiting[earlier]++;
      }
    }
    after = Arrays.stream(waiting).mapToObj(int[]::new).toArray(int[][]::new);
    for (int order = 0; order < count; order++) {
      for (int earlier : before[order]) {
        after[earlier][--waiting[earlier]] = order;
      }
    }
    any = Arrays.stream(before).anyMatch(earlier -> earlier.length > 0);
    sorted = sort();
    urgency = orders.stream().mapToInt(Order::priority).toArray();
    for (int index = count - 1; index >= 0; index--) {
      for (int earlier : before[sorted[index]]) {
        urgency[earlier] = Math.max(urgency[earlier], urgency[sorted[index]]);
      }
    }
  }

  public boolean binds(int order) {
    return any && before[order].length + after[order].length > 0;
  }

  private int[] sort() {
    int[] open = Arrays.stream(before).mapToInt(earlier -> earlier.length).toArray();
    int[] sequence = new int[open.length];
    int filled = 0;
    for (int order = 0; order < open.length; order++) {
      if (open[order] == 0) {
        sequence[filled++] = order;
      }
    }
    for (int taken = 0; taken < filled; taken++) {
      for (int later : after[sequence[taken]]) {
        if (--open[later] == 0) {
          sequence[filled++] = later;
        }
      }
    }
    if (filled < open.length) {
      throw new IllegalArgumentException("the problem was not checked: \"after\" has a cycle");
    }
    return sequence;
  }
}
