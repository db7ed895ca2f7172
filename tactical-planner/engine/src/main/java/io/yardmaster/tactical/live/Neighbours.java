package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;
import java.util.List;

/**
 * For each stop, the places in some tours from which it is soon reached: other stops and vehicles'
 * anchors. Moves are tried between neighbours. Lists are found when first needed in a round, by a
 * short breadth-first search backward from the stop.
 *
 * <p>A place is a stop's number, or the complement of a vehicle's for its anchor.
 */
final class Neighbours {
  private static final int COUNT = 16;
  private static final int MAX_NODES = 400;
  private static final int NONE = Integer.MIN_VALUE;

  private final Workload work;
  private final SiteGraph graph;
  private final int[] firstAtNode;
  private final int[] seenBy;
  private final int[] queue = new int[MAX_NODES];
  private int[] places = new int[64];
  private int[] placeNodes = new int[64];
  private int[] nextAtNode = new int[64];
  private int placeCount;
  private int[] lists = new int[0];
  private int[] counts = new int[0];
  private int wanted;
  private int search;

  Neighbours(Workload work, SiteGraph graph) {
    this.work = work;
    this.graph = graph;
    firstAtNode = new int[graph.nodeCount()];
    seenBy = new int[graph.nodeCount()];
    Arrays.fill(firstAtNode, NONE);
  }

  /** Indexes these tours. A pickup is a place only if the vehicle has room for more after it. */
  void index(List<Tour> tours, long moves) {
    // Long lists do not pay for themselves if each is used only once.
    wanted = (int) Math.max(3, Math.min(COUNT, 4 * moves / Math.max(1, work.size())));
    while (placeCount > 0) {
      firstAtNode[placeNodes[--placeCount]] = NONE;
    }
    if (counts.length < work.stops.stopLimit()) {
      counts = new int[work.stops.stopLimit()];
      lists = new int[counts.length * COUNT];
    }
    Arrays.fill(counts, -1);
    for (Tour tour : tours) {
      for (int position = 0; position <= tour.size; position++) {
        if (tour.aboard[position] != 1 || tour.loads[position] < tour.spec.capacity()) {
          add(position == 0 ? ~tour.vehicle : tour.stops[position], tour.nodes[position]);
        }
      }
    }
  }

  private void add(int place, int node) {
    if (placeCount == places.length) {
      places = Arrays.copyOf(places, 2 * placeCount);
      placeNodes = Arrays.copyOf(placeNodes, 2 * placeCount);
      nextAtNode = Arrays.copyOf(nextAtNode, 2 * placeCount);
    }
    places[placeCount] = place;
    placeNodes[placeCount] = node;
    nextAtNode[placeCount] = firstAtNode[node];
    firstAtNode[node] = placeCount++;
  }

  /** Any place, by a random number that is not negative. */
  int any(int chance) {
    return places[(int) (((long) chance * placeCount) >>> 31)];
  }

  /** A place near the stop, by a random number that is not negative. */
  int near(int stop, int chance) {
    if (counts[stop] < 0) {
      find(stop);
    }
    int count = counts[stop];
    return count == 0 ? any(chance) : lists[stop * COUNT + (int) (((long) chance * count) >>> 31)];
  }

  private void find(int stop) {
    int count = 0;
    int queued = 1;
    queue[0] = work.stops.node(stop);
    seenBy[queue[0]] = ++search;
    for (int taken = 0; taken < queued && count < Math.min(wanted, placeCount); taken++) {
      int node = queue[taken];
      for (int at = firstAtNode[node]; at != NONE && count < COUNT; at = nextAtNode[at]) {
        if (places[at] != stop) {
          lists[stop * COUNT + count++] = places[at];
        }
      }
      int last = graph.firstIncoming(node + 1);
      for (int place = graph.firstIncoming(node); place < last && queued < MAX_NODES; place++) {
        int before = graph.tail(graph.incomingArc(place));
        if (seenBy[before] != search) {
          seenBy[before] = search;
          queue[queued++] = before;
        }
      }
    }
    counts[stop] = count;
  }
}
