package io.yardmaster.model.validation;

import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.SiteGraph;
import java.util.BitSet;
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
