package io.yardmaster.operational.rescue;

import io.yardmaster.model.graph.LongHeap;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Situation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Dijkstra's search on a {@link Board}, with a charge for each move that another vehicle bars. */
final class Ways {
  private final Situation situation;
  private final SiteGraph graph;
  private final LongHeap heap = new LongHeap();
  private final long[] costs;
  private final int[] arcInto;
  private final long[] reachedInSearch;
  private long search;

  Ways(Situation situation) {
    this.situation = situation;
    graph = situation.graph();
    costs = new long[graph.nodeCount()];
    arcInto = new int[costs.length];
    reachedInSearch = new long[costs.length];
  }

  /** The arcs to the cheapest goal; null if fixed vehicles bar every way. */
  @Nullable Deque<Integer> cheapest(
      Board board, int vehicle, IntPredicate isGoal, long costPerBlocker) {
    int from = board.nodeOf(vehicle);
    search++;
    heap.clear();
    reach(from, -1, 0);
    while (!heap.isEmpty()) {
      long key = heap.removeLeast();
      int node = (int) (key & 0x3FFFFF);
      if (isGoal.test(node)) {
        Deque<Integer> way = new ArrayDeque<>();
        for (; node != from; node = graph.tail(arcInto[node])) {
          way.addFirst(arcInto[node]);
        }
        return way;
      }
      for (int arc = graph.firstArc(node);
          arc < graph.firstArc(node + 1) && key >> 22 == costs[node];
          arc++) {
        int next = graph.head(arc);
        long cost = costs[node] + situation.moveMillis(vehicle)[arc] + graph.crossMillis(next);
        cost += board.blockerOf(vehicle, arc) < 0 ? 0 : costPerBlocker;
        if ((reachedInSearch[next] != search || cost < costs[next])
            && cost < 1L << 40
            && board.isPassable(vehicle, arc)) {
          reach(next, arc, cost);
        }
      }
    }
    return null;
  }

  private void reach(int node, int arc, long cost) {
    reachedInSearch[node] = search;
    costs[node] = cost;
    arcInto[node] = arc;
    heap.add(cost << 22 | node);
  }
}
