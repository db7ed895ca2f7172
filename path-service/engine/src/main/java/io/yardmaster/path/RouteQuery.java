package io.yardmaster.path;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.MaskSubgraph;

/**
 * The shortest way between two nodes, without regard to traffic.
 *
 * @param length in metres
 */
public record RouteQuery(List<String> nodes, double length) {
  /**
   * Searches the lanes that are open. Empty if they give no way.
   *
   * @throws BadInputException if the site has no such node
   */
  public static Optional<RouteQuery> shortest(
      SiteGraph graph, IntPredicate isClosedLink, String from, String to) {
    var open =
        new MaskSubgraph<>(
            graph.asGraph(), node -> false, arc -> isClosedLink.test(graph.link(arc)));
    GraphPath<Integer, Integer> path =
        DijkstraShortestPath.findPathBetween(
            new AsWeightedGraph<>(open, graph::length, false, false),
            node(graph, from),
            node(graph, to));
    return Optional.ofNullable(path)
        .map(
            found ->
                new RouteQuery(
                    found.getVertexList().stream().map(graph::nodeId).toList(), found.getWeight()));
  }

  private static int node(SiteGraph graph, String id) {
    int node = graph.node(id);
    if (node < 0) {
      throw new BadInputException("the site has no node \"" + id + "\"");
    }
    return node;
  }
}
