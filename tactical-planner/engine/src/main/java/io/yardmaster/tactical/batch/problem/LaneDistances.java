package io.yardmaster.tactical.batch.problem;

import io.yardmaster.model.graph.LongHeap;
import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Unrounded shortest distances along lanes: breadth-first if all are as long, else Dijkstra's. */
final class LaneDistances {
  private final SiteGraph graph;
  private final double[] lengths;
  private final boolean uniform;
  private final double[] metres;
  private final int[] queue;
  private final LongHeap heap = new LongHeap();

  LaneDistances(SiteGraph graph) {
    this.graph = graph;
    lengths = IntStream.range(0, graph.arcCount()).mapToDouble(graph::length).toArray();
    uniform = Arrays.stream(lengths).allMatch(length -> length == lengths[0]);
    metres = new double[graph.nodeCount()];
    queue = new int[graph.nodeCount()];
  }

  /** The distance to each node, infinite where no way leads. The next call reuses the array. */
  double[] from(int origin) {
    Arrays.fill(metres, Double.POSITIVE_INFINITY);
    metres[origin] = 0;
    queue[0] = origin;
    int taken = 0;
    int queued = 1;
    while (taken < queued || !heap.isEmpty()) {
      int node;
      if (taken < queued) {
        node = queue[taken++];
      } else {
        long key = heap.removeLeast();
        node = (int) key;
        if (key != key(node)) {
          continue;
        }
      }
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int next = graph.head(arc);
        if (metres[node] + lengths[arc] < metres[next]) {
          metres[next] = metres[node] + lengths[arc];
          if (uniform) {
            queue[queued++] = next;
          } else {
            heap.add(key(next));
          }
        }
      }
    }
    return metres;
  }

  /** Rounding may take a node out of turn; it is then queued again, so the result is exact. */
  private long key(int node) {
    return (long) Float.floatToRawIntBits((float) metres[node]) << 32 | node;
  }
}
