package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;

/** The nodes around one, by breadth-first search along the arcs. Reuses its arrays. */
final class Flood {
  private final SiteGraph graph;
  private final int[] seenBy;
  private final int[] queue;
  private int search;
  private int taken;
  private int queued;

  Flood(SiteGraph graph) {
    this.graph = graph;
    seenBy = new int[graph.nodeCount()];
    queue = new int[graph.nodeCount()];
  }

  void startAt(int node) {
    queue[0] = node;
    seenBy[node] = ++search;
    taken = 0;
    queued = 1;
  }

  /** Keeps the search off this node. */
  void avoid(int node) {
    seenBy[node] = search;
  }

  boolean hasNext() {
    return taken < queued;
  }

  /** The nearest node not yet given, the start first. */
  int next() {
    int node = queue[taken++];
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
      if (seenBy[graph.head(arc)] != search) {
        seenBy[graph.head(arc)] = search;
        queue[queued++] = graph.head(arc);
      }
    }
    return node;
  }

  /** How many nodes {@link #next} has given. */
  int count() {
    return taken;
  }

  int node(int index) {
    return queue[index];
  }

  boolean hasSeen(int node) {
    return seenBy[node] == search;
  }
}
