package io.yardmaster.model.review;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.internal.WorkPlaces;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.jgrapht.graph.SimpleGraph;

/** Finds the nodes on which one vehicle that breaks down splits the site. */
final class Bottlenecks {
  private static final long STACK_BYTES_PER_NODE = 512;

  private Bottlenecks() {}

  static Stream<Finding> findings(SiteGraph site) {
    Graph<Integer, Integer> links = new SimpleGraph<>(null, null, false);
    IntStream.range(0, site.nodeCount()).forEach(links::addVertex);
    IntStream.range(0, site.arcCount())
        .forEach(arc -> links.addEdge(site.tail(arc), site.head(arc), arc));
    pruneDeadEndsWithoutStations(links, site);
    Set<Integer> cuts = cutVertices(links);
    return Finding.about(
        Finding.nodesWhere(site, node -> cuts.contains(node) && site.capacity(node) == 1),
        Finding.Level.NOTE,
        "There is no way around these nodes, so a breakdown on one cuts off part of the site",
        "Add a second way where that matters.");
  }

  /** A parking spur always hangs on one node, and that is no news. */
  private static void pruneDeadEndsWithoutStations(Graph<Integer, Integer> links, SiteGraph site) {
    Set<String> stations = WorkPlaces.of(site.site());
    Queue<Integer> suspects = new ArrayDeque<>(links.vertexSet());
    while (!suspects.isEmpty()) {
      int node = suspects.remove();
      if (links.containsVertex(node)
          && links.degreeOf(node) <= 1
          && !stations.contains(site.nodeId(node))) {
        suspects.addAll(Graphs.neighborListOf(links, node));
        links.removeVertex(node);
      }
    }
  }

  /** JGraphT's search recurses once for each node, so it gets a thread with a stack to match. */
  private static Set<Integer> cutVertices(Graph<Integer, Integer> links) {
    long stackBytes = (1 << 20) + STACK_BYTES_PER_NODE * links.vertexSet().size();
    return CompletableFuture.supplyAsync(
            () -> new BiconnectivityInspector<>(links).getCutpoints(),
            task -> new Thread(null, task, "cut-vertices", stackBytes).start())
        .join();
  }
}
