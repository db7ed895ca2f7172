package io.yardmaster.gateway;

import io.yardmaster.gateway.vda.VehicleState;
import io.yardmaster.gateway.vda.VehicleState.Position;
import io.yardmaster.model.graph.Segments;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.validation.Quote;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Where on the site a vehicle says it is, whatever the log expects.
 *
 * @param nodes the one that it stands on, or both ends of its lane; none if it is off the lanes
 * @param words the same for the operator, such as "on node a"
 */
record Spot(List<Integer> nodes, String words) {
  static Spot of(VehicleState state, SiteGraph graph, double tolerance) {
    Position position = state.position();
    if (position == null || !position.known()) {
      int last = graph.node(state.lastNode());
      return new Spot(
          last < 0 ? List.of() : List.of(last),
          state.lastNode().isEmpty() ? "on no node" : "on node " + Quote.of(state.lastNode()));
    }
    List<Node> nodes = graph.site().nodes();
    Node nearest =
        Collections.min(nodes, Comparator.comparingDouble(node -> metresTo(position, node)));
    if (metresTo(position, nearest) <= tolerance) {
      return new Spot(List.of(graph.node(nearest.id())), "on node " + Quote.of(nearest.id()));
    }
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      Node from = nodes.get(graph.tail(arc));
      Node to = nodes.get(graph.head(arc));
      if (isBetween(position, from, to, 0, tolerance)) {
        return new Spot(
            List.of(graph.tail(arc), graph.head(arc)),
            "between " + Quote.of(from.id()) + " and " + Quote.of(to.id()));
      }
    }
    return new Spot(
        List.of(),
        Double.isFinite(metresTo(position, nearest))
            ? "off the lanes, nearest to " + Quote.of(nearest.id())
            : "on the unknown map " + Quote.of(position.map()));
  }

  /** Infinite from another map. */
  static double metresTo(Position position, Node node) {
    return isOnMapOf(position, node)
        ? Math.hypot(position.x() - node.x(), position.y() - node.y())
        : Double.POSITIVE_INFINITY;
  }

  /** A lane that is longer than the straight line may bend as far from it as its length allows. */
  static boolean isBetween(Position position, Node from, Node to, double length, double tolerance) {
    double straight = Math.hypot(from.x() - to.x(), from.y() - to.y());
    double bend = Math.sqrt(Math.max(0, length * length - straight * straight)) / 2;
    return (isOnMapOf(position, from) || isOnMapOf(position, to))
        && Segments.distance(Node.at("", position.x(), position.y()), from, to) <= tolerance + bend;
  }

  private static boolean isOnMapOf(Position position, Node node) {
    return node.map() == null || node.map().equals(position.map());
  }
}
