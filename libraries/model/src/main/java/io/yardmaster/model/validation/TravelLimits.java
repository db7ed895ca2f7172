package io.yardmaster.model.validation;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.traverse.ClosestFirstIterator;

/** Refuses a site on which a stay, a move or a whole way is longer than planning can represent. */
final class TravelLimits {
  private TravelLimits() {}

  static void check(Site site, Map<String, Node> nodes) {
    double slowest = site.vehicles().stream().mapToDouble(Vehicle::speed).min().orElse(1);
    Map<String, Double> longestMoveAt = new HashMap<>();
    for (Lane lane : site.lanes()) {
      double seconds = checkedSeconds(lane, nodes, slowest);
      longestMoveAt.merge(lane.from(), seconds, Math::max);
      longestMoveAt.merge(lane.to(), seconds, Math::max);
    }
    Range stay = new Range(0, Limits.STAY_SECONDS);
    double throughEveryNode = 0;
    for (Node node : site.nodes()) {
      if (node.crossSeconds() > 0) {
        stay.check("node " + Quote.of(node.id()) + ": \"crossSeconds\"", node.crossSeconds());
      }
      throughEveryNode += node.crossSeconds() + longestMoveAt.getOrDefault(node.id(), 0.0);
    }
    // Most sites pass by the first, crude bound, which needs no search.
    if (throughEveryNode >= Limits.CROSSING_SECONDS
        && longestWayAtMost(new SiteGraph(site), slowest) >= Limits.CROSSING_SECONDS) {
      throw new BadInputException(
          "the longest way across the site may take its slowest vehicle 100 hours or more;"
              + " are lengths in metres, and speeds in metres a second?");
    }
  }

  private static double checkedSeconds(Lane lane, Map<String, Node> nodes, double slowest) {
    double straight =
        requireNonNull(nodes.get(lane.from())).straightLineTo(requireNonNull(nodes.get(lane.to())));
    double length = Objects.requireNonNullElse(lane.length(), straight);
    double speed = Math.min(slowest, Objects.requireNonNullElse(lane.maxSpeed(), slowest));
    if (length / speed > Millis.toSeconds(SiteGraph.MAX_MOVE_MILLIS)) {
      throw new BadInputException(
              "%s m at %s m/s take more than the limit of 10 hours for one move"
                  .formatted(Quote.number(length), Quote.number(speed)))
          .at(SiteValidator.placeOf(lane));
    }
    return length / speed;
  }

  /**
   * A way enters each strongly connected part once at most. Within one, it takes no longer than
   * going to any fixed node and on from there; then it leaves by one arc.
   */
  private static double longestWayAtMost(SiteGraph site, double speed) {
    int[] millis = site.mobilityAt(speed).moveMillis();
    Function<Integer, Double> seconds =
        arc -> Millis.toSeconds((long) millis[arc] + site.crossMillis(site.head(arc)));
    Map<Integer, Double> longestExit = new HashMap<>();
    for (int arc = 0; arc < site.arcCount(); arc++) {
      int part = site.component(site.tail(arc));
      if (part != site.component(site.head(arc))) {
        longestExit.merge(part, seconds.apply(arc), Math::max);
      }
    }
    double total = longestExit.values().stream().mapToDouble(Double::doubleValue).sum();
    for (Graph<Integer, Integer> part :
        new KosarajuStrongConnectivityInspector<>(site.asGraph())
            .getStronglyConnectedComponents()) {
      Graph<Integer, Integer> timed = new AsWeightedGraph<>(part, seconds, false, false);
      int root = Collections.min(part.vertexSet());
      total += farthestFrom(root, timed) + farthestFrom(root, new EdgeReversedGraph<>(timed));
    }
    return total;
  }

  private static double farthestFrom(int root, Graph<Integer, Integer> graph) {
    ClosestFirstIterator<Integer, Integer> nodes = new ClosestFirstIterator<>(graph, root);
    int last = root;
    while (nodes.hasNext()) {
      last = nodes.next();
    }
    return nodes.getShortestPathLength(last);
  }
}
