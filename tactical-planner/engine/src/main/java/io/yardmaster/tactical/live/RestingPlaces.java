package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Role;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** The nodes on which a vehicle can stand idle without barring anyone's way. */
final class RestingPlaces {
  private static final int MAX_BYPASS_NODES = 24;

  private final SiteGraph graph;
  private final BitSet examined = new BitSet();
  private final BitSet allowed = new BitSet();
  private final Flood bypass;
  private final Flood around;

  RestingPlaces(SiteGraph graph) {
    this.graph = graph;
    bypass = new Flood(graph);
    around = new Flood(graph);
    Arrays.stream(ParkingPlan.of(graph).places()).forEach(allowed::set);
  }

  /** A parking place, or open floor: a node with three ways out that is easily driven round. */
  boolean allows(int node) {
    if (!examined.get(node)) {
      examined.set(node);
      int degree = graph.firstArc(node + 1) - graph.firstArc(node);
      boolean bay = degree == 1 && graph.site().nodes().get(node).has(Role.PARKING);
      if (bay || (degree >= 3 && graph.rivals(node).length == 0 && isBypassed(node))) {
        allowed.set(node);
      }
    }
    return allowed.get(node);
  }

  private boolean isBypassed(int node) {
    for (int place = graph.firstIncoming(node); place < graph.firstIncoming(node + 1); place++) {
      bypass.startAt(graph.tail(graph.incomingArc(place)));
      bypass.avoid(node);
      while (bypass.hasNext() && bypass.count() < MAX_BYPASS_NODES) {
        bypass.next();
      }
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        if (!bypass.hasSeen(graph.head(arc))) {
          return false;
        }
      }
    }
    return true;
  }

  /** The allowed node fewest moves away that passes the test and has a way back, or -1. */
  int nearest(int vehicle, int from, IntPredicate test) {
    around.startAt(from);
    while (around.hasNext()) {
      int node = around.next();
      if (graph.component(vehicle, node) == graph.component(vehicle, from)
          && test.test(node)
          && allows(node)) {
        return node;
      }
    }
    return -1;
  }
}
