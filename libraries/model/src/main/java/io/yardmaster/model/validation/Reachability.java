package io.yardmaster.model.validation;

import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/**
 * Tells whether a way leads one vehicle from one node to another, by strongly connected parts.
 * Thread-safe.
 */
final class Reachability {
  private static final int MOST_REMEMBERED = 1024;

  private final SiteGraph site;
  private final int vehicle;
  private final Graph<Integer, DefaultEdge> parts = new SimpleDirectedGraph<>(DefaultEdge.class);
  private final Map<Integer, BitSet> reachedFrom = new ConcurrentHashMap<>();

  Reachability(SiteGraph site, int vehicle) {
    this.site = site;
    this.vehicle = vehicle;
    Mobility mobility = site.mobility(vehicle);
    for (int node = 0; node < site.nodeCount(); node++) {
      parts.addVertex(site.component(vehicle, node));
    }
    for (int arc = 0; arc < site.arcCount(); arc++) {
      int from = site.component(vehicle, site.tail(arc));
      int to = site.component(vehicle, site.head(arc));
      if (from != to && mobility.mayUse(arc)) {
        parts.addEdge(from, to);
      }
    }
  }

  /** How many stops, each on any of its nodes, can be served in turn from one of these nodes. */
  int stopsReached(int[] starts, List<int[]> stops) {
    int[] reached = starts;
    for (int index = 0; index < stops.size(); index++) {
      reached = reachedFrom(reached, stops.get(index));
      if (reached.length == 0) {
        return index;
      }
    }
    return stops.size();
  }

  /** One node stands for all of its part. */
  private int[] reachedFrom(int[] starts, int[] nodes) {
    int[] reached = new int[nodes.length];
    int count = 0;
    for (int node : nodes) {
      if (!sharesPart(node, reached, count) && leads(starts, node)) {
        reached[count++] = node;
      }
    }
    return Arrays.copyOf(reached, count);
  }

  private boolean sharesPart(int node, int[] others, int count) {
    for (int index = 0; index < count; index++) {
      if (site.component(vehicle, others[index]) == site.component(vehicle, node)) {
        return true;
      }
    }
    return false;
  }

  private boolean leads(int[] starts, int to) {
    for (int start : starts) {
      if (leads(start, to)) {
        return true;
      }
    }
    return false;
  }

  boolean leads(int from, int to) {
    if (site.component(vehicle, from) == site.component(vehicle, to)) {
      return true;
    }
    if (reachedFrom.size() > MOST_REMEMBERED) {
      reachedFrom.clear();
    }
    return reachedFrom
        .computeIfAbsent(site.component(vehicle, from), this::search)
        .get(site.component(vehicle, to));
  }

  private BitSet search(int part) {
    BitSet reached = new BitSet();
    new BreadthFirstIterator<>(parts, part).forEachRemaining(reached::set);
    return reached;
  }
}
