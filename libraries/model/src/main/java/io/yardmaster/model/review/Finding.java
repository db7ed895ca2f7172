package io.yardmaster.model.review;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.validation.Quote;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A risk in a valid site.
 *
 * @param problem a sentence that names the first few of the nodes
 * @param advice what to change
 * @param nodes all the nodes concerned
 */
public record Finding(Level level, String problem, String advice, List<String> nodes) {
  /** How much it matters. */
  public enum Level {
    /** Orders may be refused or left unserved. */
    @JsonProperty("warning")
    WARNING,
    /** Worth knowing, and often meant. */
    @JsonProperty("note")
    NOTE
  }

  /** A finding that ends by naming its nodes; none if there are no nodes. */
  static Stream<Finding> about(List<String> nodes, Level level, String problem, String advice) {
    return nodes.isEmpty()
        ? Stream.empty()
        : Stream.of(new Finding(level, problem + ": " + Quote.some(nodes) + ".", advice, nodes));
  }

  static List<String> nodesWhere(SiteGraph graph, IntPredicate test) {
    return IntStream.range(0, graph.nodeCount()).filter(test).mapToObj(graph::nodeId).toList();
  }
}
