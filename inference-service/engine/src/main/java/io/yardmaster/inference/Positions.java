package io.yardmaster.inference;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.site.Node;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Where a problem's vehicles and orders are, by their numbers. A station is at its first node. */
final class Positions {
  private final Problem problem;
  private final Map<String, Node> nodes = new HashMap<>();

  Positions(Problem problem) {
    this.problem = problem;
    problem.site().nodes().forEach(node -> nodes.put(node.id(), node));
    problem
        .stationsInUse()
        .forEach((id, members) -> nodes.put(id, requireNonNull(nodes.get(members.get(0)))));
  }

  Node start(int vehicle) {
    return requireNonNull(nodes.get(problem.site().vehicles().get(vehicle).start()));
  }

  Node first(int order) {
    return requireNonNull(nodes.get(problem.orders().get(order).firstStop().node()));
  }

  Node last(int order) {
    return requireNonNull(nodes.get(problem.orders().get(order).lastStop().node()));
  }

  static double spread(List<Node> nodes, ToDoubleFunction<Node> axis) {
    DoubleSummaryStatistics range = nodes.stream().mapToDouble(axis).summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
