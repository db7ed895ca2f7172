package io.yardmaster.benchmarks.routing;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A problem with numbered nodes and whole numbers, for peers that take no others. In these files
 * each node is a depot or has one stop. Ways are rounded up, so that a peer's plan stays feasible.
 */
final class WholeNumbers {
  private static final double SCALE = 1000;
  private static final long NEVER = 2_000_000_000;

  final long[][] ways;

  /** By node; null at a depot. */
  final @Nullable StopId[] stopAt;

  private final Map<String, Integer> numbers = new HashMap<>();

  WholeNumbers(Problem problem) {
    List<Node> nodes = problem.site().nodes();
    nodes.forEach(node -> numbers.put(node.id(), numbers.size()));
    ways =
        nodes.stream()
            .map(from -> nodes.stream().mapToLong(to -> scaled(from.straightLineTo(to))).toArray())
            .toArray(long[][]::new);
    stopAt = new StopId[nodes.size()];
    for (Order order : problem.orders()) {
      for (int index = 0; index < order.stopCount(); index++) {
        stopAt[number(order.stops().get(index).stop().node())] = order.stopId(index);
      }
    }
  }

  int number(String node) {
    return requireNonNull(numbers.get(node));
  }

  static long scaled(double value) {
    return Math.min(NEVER, (long) Math.ceil(value * SCALE - 1e-6));
  }
}
