package io.yardmaster.model.review;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Node;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds positions and lengths that are likely to be slips of the pen. */
final class GeometryRisks {
  private static final double ROUNDING = 0.95;

  private record Position(double x, double y, double z) {
    static Position of(Node node) {
      return new Position(node.x(), node.y(), node.z());
    }
  }

  private GeometryRisks() {}

  static Stream<Finding> findings(SiteGraph graph) {
    List<Node> nodes = graph.site().nodes();
    Map<Position, Long> sharing =
        nodes.stream().collect(Collectors.groupingBy(Position::of, Collectors.counting()));
    BitSet onShortLane = new BitSet();
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      if (graph.length(arc)
          < ROUNDING * nodes.get(graph.tail(arc)).straightLineTo(nodes.get(graph.head(arc)))) {
        onShortLane.set(graph.tail(arc));
        onShortLane.set(graph.head(arc));
      }
    }
    return Stream.concat(
        Finding.about(
            Finding.nodesWhere(
                graph, node -> sharing.getOrDefault(Position.of(nodes.get(node)), 0L) > 1),
            Finding.Level.WARNING,
            "These nodes share a position with another, and each may hold a vehicle at the same time",
            "Merge them, or correct their x, y and z."),
        Finding.about(
            Finding.nodesWhere(graph, onShortLane::get),
            Finding.Level.NOTE,
            "Lanes between these nodes are shorter than the straight line",
            "Check that lengths and positions are both in metres."));
  }
}
