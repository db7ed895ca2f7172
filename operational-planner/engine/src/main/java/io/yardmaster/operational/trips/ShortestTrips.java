package io.yardmaster.operational.trips;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.Distances;
import io.yardmaster.model.graph.LongHeap;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the quickest trip on an empty site, by A*. It goes round nodes where vehicles will stay for
 * good, such as the homes of others, since no waiting gets past those.
 */
final class ShortestTrips {
  private final Timetable timetable;
  private final Situation situation;
  private final SiteGraph graph;
  private final LongHeap open = new LongHeap();
  private final int[] costs;
  private final int[] reachedBy;
  private final long[] reachedInSearch;
  private long search;

  ShortestTrips(Timetable timetable) {
    this.timetable = timetable;
    situation = timetable.situation();
    graph = situation.graph();
    costs = new int[graph.nodeCount()];
    reachedBy = new int[costs.length];
    reachedInSearch = new long[costs.length];
  }

  /**
   * The trip of a lifted vehicle through its first {@code stops} goals, or null if there is none.
   *
   * @param forbidden resources to avoid, numbered by {@link #resourceOf}
   */
  @Nullable Trip find(int vehicle, int stops, int home, Set<Integer> forbidden) {
    List<Integer> arcs = new ArrayList<>();
    int[] stopAfter = new int[stops];
    int from = situation.anchor(vehicle);
    for (int leg = 0; leg <= stops; leg++) {
      int to = leg < stops ? situation.goals(vehicle).node(leg) : home;
      if (!searchLeg(situation.distances(vehicle), from, to, forbidden)) {
        return null;
      }
      int before = arcs.size();
      for (int node = to; node != from; node = graph.tail(reachedBy[node])) {
        arcs.add(reachedBy[node]);
      }
      Collections.reverse(arcs.subList(before, arcs.size()));
      if (leg < stops) {
        stopAfter[leg] = arcs.size();
      }
      from = to;
    }
    return new Trip(vehicle, arcs.stream().mapToInt(Integer::intValue).toArray(), stopAfter);
  }

  /** What a move has to wait for: the node ahead, or the lane if that node holds several. */
  int resourceOf(int arc) {
    return graph.capacity(graph.head(arc)) > 1 ? timetable.linkPlace(arc) : graph.head(arc);
  }

  private boolean searchLeg(Distances distances, int from, int to, Set<Integer> forbidden) {
    DistanceField left = distances.to(to);
    search++;
    open.clear();
    reach(from, -1, 0, left);
    while (!open.isEmpty()) {
      long key = open.removeLeast();
      int node = (int) key;
      if (node == to) {
        return true;
      } else if (key >>> 32 > (long) costs[node] + left.from(node)) {
        continue;
      }
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int next = graph.head(arc);
        boolean passable = next == to || timetable.holds().roomFrom(next) < Situation.FAR;
        if (passable
            && situation.openAt(arc) < Situation.FAR
            && !forbidden.contains(resourceOf(arc))) {
          int crossing = next == to ? 0 : graph.crossMillis(next);
          reach(next, arc, costs[node] + distances.arcMillis(arc) + crossing, left);
        }
      }
    }
    return false;
  }

  private void reach(int node, int arc, int cost, DistanceField left) {
    long total = (long) cost + left.from(node);
    if (total < DistanceField.UNREACHABLE
        && (reachedInSearch[node] != search || cost < costs[node])) {
      reachedInSearch[node] = search;
      costs[node] = cost;
      reachedBy[node] = arc;
      open.add(total << 32 | node);
    }
  }
}
