package io.yardmaster.model.graph;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A tree of ways from a hub to every node that it reaches, and one of ways back. A way can end or
 * begin on a closed node, but does not pass through one, unless it is allowed to and has to.
 */
final class HubTrees {
  private static final int NONE = -1;

  private final SiteGraph graph;
  private final int hub;
  private final BitSet closed;
  private final boolean mayPassClosed;
  private final int[] before;
  private final int[] after;

  private HubTrees(SiteGraph graph, int hub, BitSet closed, boolean mayPassClosed) {
    this.graph = graph;
    this.hub = hub;
    this.closed = closed;
    this.mayPassClosed = mayPassClosed;
    before = grow(true);
    after = grow(false);
  }

  static HubTrees avoiding(SiteGraph graph, int hub, BitSet closed) {
    return new HubTrees(graph, hub, closed, false);
  }

  /** Each way passes through as few closed nodes as it can. */
  static HubTrees sparing(SiteGraph graph, int hub, BitSet closed) {
    return new HubTrees(graph, hub, closed, true);
  }

  /** Whether the node can be reached from the hub, and the hub from it. */
  boolean joins(int node) {
    return before[node] != NONE && after[node] != NONE;
  }

  /** The nodes that the ways to and from these ends pass through. */
  BitSet passedFor(int[] ends) {
    BitSet passed = passedIn(before, ends);
    passed.or(passedIn(after, ends));
    return passed;
  }

  private BitSet passedIn(int[] towardHub, int[] ends) {
    BitSet passed = new BitSet();
    for (int end : ends) {
      for (int node = towardHub[end]; joins(end) && !passed.get(node); node = towardHub[node]) {
        passed.set(node);
      }
    }
    return passed;
  }

  /** Breadth first. Closed nodes wait in a queue of their own until no open one is left. */
  private int[] grow(boolean outward) {
    int[] towardHub = new int[graph.nodeCount()];
    Arrays.fill(towardHub, NONE);
    towardHub[hub] = hub;
    // Open nodes queue from the front of the array, and closed ones from its back.
    int[] queue = new int[towardHub.length];
    int openTaken = 0;
    int openEnd = 1;
    int closedTaken = queue.length - 1;
    int closedEnd = closedTaken;
    queue[0] = hub;
    while (openTaken < openEnd || (mayPassClosed && closedTaken > closedEnd)) {
      int node = openTaken < openEnd ? queue[openTaken++] : queue[closedTaken--];
      int first = outward ? graph.firstArc(node) : graph.firstIncoming(node);
      int last = outward ? graph.firstArc(node + 1) : graph.firstIncoming(node + 1);
      for (int place = first; place < last; place++) {
        int next = outward ? graph.head(place) : graph.tail(graph.incomingArc(place));
        if (towardHub[next] == NONE) {
          towardHub[next] = node;
          queue[closed.get(next) ? closedEnd-- : openEnd++] = next;
        }
      }
    }
    return towardHub;
  }
}
