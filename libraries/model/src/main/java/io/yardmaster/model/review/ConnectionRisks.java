package io.yardmaster.model.review;

import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.review.Finding.Level;
import io.yardmaster.model.validation.Quote;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/** Finds the parts of a site that the fleet cannot enter, or cannot leave. */
record ConnectionRisks(SiteGraph graph, ParkingPlan plan) {
  private static final int MOST_LANES_NAMED = 4;

  Stream<Finding> findings() {
    int home = IntStream.range(0, graph.nodeCount()).filter(plan::isHome).findFirst().orElseThrow();
    BitSet enterable = reached(graph.asGraph(), home);
    BitSet leavable = reached(new EdgeReversedGraph<>(graph.asGraph()), home);
    return Stream.of(
            Finding.about(
                Finding.nodesWhere(graph, node -> enterable.get(node) && !leavable.get(node)),
                Level.WARNING,
                "One-way lanes lead into these nodes, and none leads back, so a vehicle sent there is trapped",
                "Add a way back, or make two-way: "
                    + lanes(arc -> plan.isHome(graph.tail(arc)) && !plan.isHome(graph.head(arc)))),
            Finding.about(
                Finding.nodesWhere(graph, node -> !enterable.get(node) && leavable.get(node)),
                Level.WARNING,
                "One-way lanes lead out of these nodes, and none leads in, so they are unreachable",
                "Add a way in, or make two-way: "
                    + lanes(arc -> !plan.isHome(graph.tail(arc)) && plan.isHome(graph.head(arc)))),
            Finding.about(
                Finding.nodesWhere(graph, node -> !enterable.get(node) && !leavable.get(node)),
                Level.WARNING,
                "These nodes are unreachable, with no way to or from the rest of the site",
                "Add the missing lanes, or remove the nodes."))
        .flatMap(Function.identity());
  }

  private String lanes(IntPredicate arcs) {
    List<String> named =
        IntStream.range(0, graph.arcCount())
            .filter(arcs)
            .mapToObj(
                arc ->
                    Quote.of(graph.nodeId(graph.tail(arc)))
                        + " to "
                        + Quote.of(graph.nodeId(graph.head(arc))))
            .toList();
    return named.stream().limit(MOST_LANES_NAMED).collect(Collectors.joining(", "))
        + (named.size() > MOST_LANES_NAMED ? " and others." : ".");
  }

  private static BitSet reached(Graph<Integer, Integer> ways, int start) {
    BitSet reached = new BitSet();
    new BreadthFirstIterator<>(ways, start).forEachRemaining(reached::set);
    return reached;
  }
}
