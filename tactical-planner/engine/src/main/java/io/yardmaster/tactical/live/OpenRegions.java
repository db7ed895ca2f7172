package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.SiteGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Parts of a site within which one kind of vehicle gets everywhere without meeting a barrier. Most
 * barriers leave nearly all of a site in one part, so a few are found as they are asked for.
 */
final class OpenRegions {
  private static final int MOST_REGIONS = 16;

  private final SiteGraph graph;
  private final Mobility mobility;
  private final BitSet barredArcs;
  private final List<BitSet> regions = new ArrayList<>();

  OpenRegions(SiteGraph graph, Mobility mobility, BitSet barredArcs) {
    this.graph = graph;
    this.mobility = mobility;
    this.barredArcs = barredArcs;
  }

  /** Whether the two nodes are known to lie in one region. */
  boolean join(int one, int other) {
    for (BitSet region : regions) {
      if (region.get(one) || region.get(other)) {
        return region.get(one) && region.get(other);
      }
    }
    if (regions.size() == MOST_REGIONS) {
      return false;
    }
    BitSet region = reach(one, true);
    region.and(reach(one, false));
    regions.add(region);
    return region.get(other);
  }

  private BitSet reach(int start, boolean forward) {
    BitSet seen = new BitSet();
    int[] queue = new int[graph.nodeCount()];
    int queued = 0;
    queue[queued++] = start;
    seen.set(start);
    for (int taken = 0; taken < queued; taken++) {
      int node = queue[taken];
      int end = forward ? graph.firstArc(node + 1) : graph.firstIncoming(node + 1);
      for (int at = forward ? graph.firstArc(node) : graph.firstIncoming(node); at < end; at++) {
        int arc = forward ? at : graph.incomingArc(at);
        int next = forward ? graph.head(arc) : graph.tail(arc);
        if (!seen.get(next) && mobility.mayUse(arc) && !barredArcs.get(arc)) {
          seen.set(next);
          queue[queued++] = next;
        }
      }
    }
    return seen;
  }
}
