package io.yardmaster.model.endpoints;

import io.yardmaster.model.graph.SiteGraph;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.MaskSubgraph;

/**
 * Finds the endpoints that lack a way by aisle alone to or from another endpoint.
 *
 * <p>The hub is the strongly connected part of the aisles that has the most lanes to endpoints.
 * Endpoints that the aisles join to it both ways all reach each other. So only the rest need a
 * search of their own, and only they are blamed.
 */
final class AisleReach {
  private static final int UNREACHED = -2;
  private static final int BY_AISLE = -1;

  private final SiteGraph graph;
  private final Endpoints endpoints;
  private final int[] partOf;
  private final BitSet cutOff = new BitSet();
  private final BitSet inTheWay = new BitSet();
  // Endpoints on one aisle share a search: how many endpoints a set of aisle parts reaches.
  private final Map<Search, Integer> reachedCounts = new HashMap<>();

  private record Search(Set<Integer> parts, boolean outward) {}

  AisleReach(SiteGraph graph, Endpoints endpoints) {
    this.graph = graph;
    this.endpoints = endpoints;
    partOf = new int[graph.nodeCount()];
    int hub = findHub();
    blame(hub, true);
    blame(hub, false);
  }

  BitSet cutOff() {
    return cutOff;
  }

  BitSet inTheWay() {
    return inTheWay;
  }

  /** A node of the hub, or -1 if there is no aisle. Also numbers the parts. */
  private int findHub() {
    var aisles = new MaskSubgraph<>(graph.asGraph(), endpoints::includes, arc -> false);
    int hub = -1;
    long mostLanes = -1;
    for (Set<Integer> part :
        new KosarajuStrongConnectivityInspector<>(aisles).stronglyConnectedSets()) {
      int first = Collections.min(part);
      long lanes = 0;
      for (int node : part) {
        partOf[node] = first;
        lanes +=
            IntStream.concat(neighbours(node, true), neighbours(node, false))
                .filter(endpoints::includes)
                .count();
      }
      if (lanes > mostLanes || (lanes == mostLanes && first < hub)) {
        mostLanes = lanes;
        hub = first;
      }
    }
    return hub;
  }

  private void blame(int hub, boolean outward) {
    int[] behind = lastEndpointsPassed(hub, outward);
    for (int index = 0; index < endpoints.count(); index++) {
      int node = endpoints.node(index);
      if (behind[node] != BY_AISLE && !reachesAll(node, !outward)) {
        cutOff.set(node);
        if (behind[node] != UNREACHED) {
          inTheWay.set(behind[node]);
        }
      }
    }
  }

  /** For each node, the last endpoint on a way from the hub that passes as few as it can. */
  private int[] lastEndpointsPassed(int hub, boolean outward) {
    int[] behind = new int[graph.nodeCount()];
    Arrays.fill(behind, UNREACHED);
    Deque<Integer> open = new ArrayDeque<>();
    if (hub >= 0) {
      behind[hub] = BY_AISLE;
      open.add(hub);
    }
    while (!open.isEmpty()) {
      int node = open.remove();
      for (int next : neighbours(node, outward).toArray()) {
        if (behind[next] == UNREACHED) {
          behind[next] = endpoints.includes(node) ? node : behind[node];
          if (endpoints.includes(next)) {
            open.addLast(next);
          } else {
            open.addFirst(next);
          }
        }
      }
    }
    return behind;
  }

  private boolean reachesAll(int endpoint, boolean outward) {
    int[] next = neighbours(endpoint, outward).toArray();
    Set<Integer> parts =
        Arrays.stream(next)
            .filter(node -> !endpoints.includes(node))
            .mapToObj(node -> partOf[node])
            .collect(Collectors.toSet());
    Search search = new Search(parts, outward);
    int byAisle = reachedCounts.computeIfAbsent(search, key -> endpointsReached(key).size());
    if (byAisle + next.length + 1 < endpoints.count()) {
      return false;
    }
    Set<Integer> reached = endpointsReached(search);
    reached.add(endpoint);
    Arrays.stream(next).filter(endpoints::includes).forEach(reached::add);
    return reached.size() == endpoints.count();
  }

  private Set<Integer> endpointsReached(Search search) {
    Set<Integer> seen = new HashSet<>(search.parts());
    Queue<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      neighbours(open.remove(), search.outward())
          .filter(next -> seen.add(next) && !endpoints.includes(next))
          .forEach(open::add);
    }
    seen.removeIf(node -> !endpoints.includes(node));
    return seen;
  }

  private IntStream neighbours(int node, boolean outward) {
    return outward
        ? IntStream.range(graph.firstArc(node), graph.firstArc(node + 1)).map(graph::head)
        : IntStream.range(graph.firstIncoming(node), graph.firstIncoming(node + 1))
            .map(place -> graph.tail(graph.incomingArc(place)));
  }
}
