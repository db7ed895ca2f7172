package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Role;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntPredicate;

/** The nodes on which a vehicle can stand idle without barring anyone's way. */
final class RestingPlaces {
  private static final int MAX_BYPASS_NODES = 24;

  private final SiteGraph graph;
  private final BitSet examined = new BitSet();
  private final BitSet allowed = new BitSet();
  private final Flood bypass;
  private final Barriers barriers;

  private record Reached(int node, long millis, int serial) {}

  RestingPlaces(SiteGraph graph, Barriers barriers) {
    this.graph = graph;
    bypass = new Flood(graph);
    this.barriers = barriers;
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

  /**
   * The allowed node that is soonest reached past no barrier, passes the test and has a way back;
   * or -1.
   */
  int nearest(int vehicle, int from, IntPredicate test) {
    Mobility mobility = graph.mobility(vehicle);
    Queue<Reached> open =
        new PriorityQueue<>(
            Comparator.comparingLong(Reached::millis).thenComparingInt(Reached::serial));
    Set<Integer> settled = new HashSet<>();
    int serial = 0;
    for (Reached next = new Reached(from, 0, 0); next != null; next = open.poll()) {
      int node = next.node();
      if (!settled.add(node)) {
        continue;
      }
      if (test.test(node) && allows(node)) {
        return node;
      }
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int head = graph.head(arc);
        if (mobility.mayUse(arc)
            && !barriers.bars(arc)
            && !settled.contains(head)
            && graph.component(vehicle, head) == graph.component(vehicle, from)) {
          open.add(
              new Reached(
                  head,
                  next.millis() + graph.crossMillis(node) + mobility.moveMillis()[arc],
                  ++serial));
        }
      }
    }
    return -1;
  }
}
