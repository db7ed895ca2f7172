package io.yardmaster.model.graph;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Least travel times under one set of arc costs, with the crossing time of each node on the way.
 *
 * <p>A target's field is computed when first asked for, by a backward search: breadth-first if all
 * arcs cost the same, else Dijkstra's. Past a budget of memory the fields least recently asked for
 * are forgotten, so there is no all-pairs table. Not thread-safe; the fields are.
 */
public final class Distances {
  private final SiteGraph graph;
  private final int[] arcMillis;
  private final int quantum;
  private final boolean uniform;
  private final long budgetBytes;
  private final @Nullable DistanceField[] fields;
  private final boolean[] askedLately;
  private final int[] costs;
  private final int[] queue;
  private final LongHeap heap = new LongHeap();
  private long bytes;
  private int clockHand;

  public Distances(SiteGraph graph, int[] arcMillis, long budgetBytes) {
    this.graph = graph;
    this.arcMillis = arcMillis;
    this.budgetBytes = budgetBytes;
    int nodes = graph.nodeCount();
    int[] crossings = IntStream.range(0, nodes).map(graph::crossMillis).distinct().toArray();
    int[] moves = Arrays.stream(arcMillis).distinct().toArray();
    uniform = moves.length <= 1 && crossings.length <= 1;
    quantum =
        IntStream.concat(Arrays.stream(moves), Arrays.stream(crossings))
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .max(BigInteger.ONE)
            .intValue();
    fields = new DistanceField[nodes];
    askedLately = new boolean[nodes];
    costs = new int[nodes];
    queue = new int[nodes];
  }

  public int arcMillis(int arc) {
    return arcMillis[arc];
  }

  public DistanceField to(int target) {
    askedLately[target] = true;
    DistanceField field = fields[target];
    if (field == null) {
      field = search(target);
      makeRoom(field.bytes());
      fields[target] = field;
      bytes += field.bytes();
    }
    return field;
  }

  /** The arc by which a least-cost way leaves a node, or -1 at the target or where none leads. */
  public int nextArc(int node, DistanceField field) {
    int left = field.from(node);
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1) && left > 0; arc++) {
      if (costBy(arc, field) == left) {
        return arc;
      }
    }
    return -1;
  }

  /** The cost from an arc's tail to the field's target, if that arc is taken first. */
  public int costBy(int arc, DistanceField field) {
    int next = graph.head(arc);
    int left = field.from(next);
    return arcMillis[arc] + (left == 0 ? 0 : graph.crossMillis(next) + left);
  }

  /** Second-chance eviction. */
  private void makeRoom(long needed) {
    while (bytes > 0 && bytes + needed > budgetBytes) {
      clockHand = (clockHand + 1) % fields.length;
      DistanceField field = fields[clockHand];
      if (field != null && !askedLately[clockHand]) {
        bytes -= field.bytes();
        fields[clockHand] = null;
      }
      askedLately[clockHand] = false;
    }
  }

  private DistanceField search(int target) {
    Arrays.fill(costs, DistanceField.UNREACHABLE);
    costs[target] = 0;
    int taken = 0;
    int queued = 1;
    queue[0] = target;
    while (taken < queued || !heap.isEmpty()) {
      int node;
      if (taken < queued) {
        node = queue[taken++];
      } else {
        long key = heap.removeLeast();
        node = (int) key;
        if (key >>> 32 > costs[node]) {
          continue;
        }
      }
      int beyond = node == target ? 0 : costs[node] + graph.crossMillis(node);
      for (int place = graph.firstIncoming(node); place < graph.firstIncoming(node + 1); place++) {
        int arc = graph.incomingArc(place);
        int from = graph.tail(arc);
        int cost = beyond + arcMillis[arc];
        if (cost < costs[from]) {
          costs[from] = cost;
          if (uniform) {
            queue[queued++] = from;
          } else {
            heap.add((long) cost << 32 | from);
          }
        }
      }
    }
    return new DistanceField(costs, quantum);
  }
}
