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
  private final BitSet parking = new BitSet();
  private final BitSet examined = new BitSet();
  private final BitSet open = new BitSet();
  private final int[] seenBy;
  private final int[] queue;
  private int search;

  RestingPlaces(SiteGraph graph) {
    this.graph = graph;
    seenBy = new int[graph.nodeCount()];
    queue = new int[graph.nodeCount()];
    Arrays.stream(ParkingPlan.of(graph).places()).forEach(parking::set);
  }

  /** A parking place, or open floor: a node with three ways out that is easily driven round. */
  boolean allows(int node) {
    if (!examined.get(node)) {
      examined.set(node);
      boolean deadEnd = degree(node) == 1 && graph.site().nodes().get(node).has(Role.PARKING);
      open.set(node, parking.get(node) || deadEnd || (degree(node) >= 3 && isBypassed(node)));
    }
    return open.get(node);
  }

  private int degree(int node) {
    return graph.firstArc(node + 1) - graph.firstArc(node);
  }

  private boolean isBypassed(int node) {
    for (int place = graph.firstIncoming(node); place < graph.firstIncoming(node + 1); place++) {
      explore(graph.tail(graph.incomingArc(place)), node, MAX_BYPASS_NODES);
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        if (seenBy[graph.head(arc)] != search) {
          return false;
        }
      }
    }
    return true;
  }

  /** The allowed node fewest moves away that passes the test and has a way back, or -1. */
  int nearest(int from, IntPredicate test) {
    // Examining a node searches too, so the candidates are listed first.
    for (int reach = 32; ; reach *= 8) {
      int[] nodes = Arrays.copyOf(queue, explore(from, -1, reach));
      for (int node : nodes) {
        if (graph.component(node) == graph.component(from) && test.test(node) && allows(node)) {
          return node;
        }
      }
      if (nodes.length < reach) {
        return -1;
      }
    }
  }

  /** Breadth-first, until about so many nodes are queued. Returns how many are. */
  private int explore(int from, int avoided, int limit) {
    int queued = 1;
    queue[0] = from;
    seenBy[from] = ++search;
    for (int taken = 0; taken < queued && queued < limit; taken++) {
      for (int arc = graph.firstArc(queue[taken]); arc < graph.firstArc(queue[taken] + 1); arc++) {
        int next = graph.head(arc);
        if (next != avoided && seenBy[next] != search) {
          seenBy[next] = search;
          queue[queued++] = next;
        }
      }
    }
    return queued;
  }
}
