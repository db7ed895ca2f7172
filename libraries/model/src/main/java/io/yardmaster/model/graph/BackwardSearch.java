package io.yardmaster.model.graph;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes one target's field: breadth-first if every move takes the same time, else by Dijkstra.
 */
final class BackwardSearch {
  private final SiteGraph graph;
  private final int[] arcMillis;
  private final int quantum;
  private final boolean uniform;
  private final int[] predecessors;
  private final int[] scratch;
  private final LongHeap heap = new LongHeap();

  BackwardSearch(SiteGraph graph, int[] arcMillis) {
    this.graph = graph;
    this.arcMillis = arcMillis;
    int[] times =
        IntStream.concat(
                Arrays.stream(arcMillis),
                IntStream.range(0, graph.nodeCount()).map(graph::crossMillis))
            .filter(millis -> millis > 0 && millis < Mobility.BARRED)
            .distinct()
            .toArray();
    quantum =
        Arrays.stream(times)
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger::gcd)
            .orElse(BigInteger.ONE)
            .intValue();
    uniform =
        times.length == 1
            && Arrays.stream(arcMillis).allMatch(millis -> millis < Mobility.BARRED)
            && IntStream.range(0, graph.nodeCount()).allMatch(node -> graph.crossMillis(node) == 0);
    predecessors = new int[graph.arcCount()];
    Arrays.setAll(predecessors, place -> graph.tail(graph.incomingArc(place)));
    scratch = new int[graph.nodeCount()];
  }

  DistanceField to(int target) {
    DistanceField field = uniform ? countMoves(target) : null;
    return field != null ? field : dijkstra(target);
  }

  /** Null if some way has too many moves to count in two bytes. */
  private @Nullable DistanceField countMoves(int target) {
    char[] moves = new char[scratch.length];
    Arrays.fill(moves, DistanceField.NO_WAY);
    int most = Math.min(DistanceField.NO_WAY, DistanceField.UNREACHABLE / quantum);
    int[] queue = scratch;
    moves[target] = 0;
    queue[0] = target;
    for (int taken = 0, queued = 1; taken < queued; taken++) {
      int node = queue[taken];
      int next = moves[node] + 1;
      if (next >= most) {
        return null;
      }
      for (int at = graph.firstIncoming(node), end = graph.firstIncoming(node + 1);
          at < end;
          at++) {
        if (moves[predecessors[at]] == DistanceField.NO_WAY) {
          moves[predecessors[at]] = (char) next;
          queue[queued++] = predecessors[at];
        }
      }
    }
    return DistanceField.ofUnits(moves, quantum);
  }

  private DistanceField dijkstra(int target) {
    int[] costs = scratch;
    Arrays.fill(costs, DistanceField.UNREACHABLE);
    costs[target] = 0;
    heap.add(target);
    while (!heap.isEmpty()) {
      long key = heap.removeLeast();
      int node = (int) key;
      if (key >>> 32 > costs[node]) {
        continue;
      }
      int beyond = node == target ? 0 : costs[node] + graph.crossMillis(node);
      for (int at = graph.firstIncoming(node); at < graph.firstIncoming(node + 1); at++) {
        int cost = beyond + arcMillis[graph.incomingArc(at)];
        if (cost < costs[predecessors[at]]) {
          costs[predecessors[at]] = cost;
          heap.add((long) cost << 32 | predecessors[at]);
        }
      }
    }
    return DistanceField.ofCosts(costs, quantum);
  }
}
