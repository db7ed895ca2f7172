package io.yardmaster.model.graph;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Decides which parking nodes may be filled, and which must stay open as thoroughfares.
 *
 * <p>Keeping the most is as hard as finding a spanning tree with the most leaves. The search is
 * exact if no parking node has to stay open, or if there are few of them. Otherwise it climbs from
 * two greedy answers within a budget of work, and may find less room than there is, never more.
 */
final class ParkingSearch {
  private static final long BUDGET_STEPS = 30_000_000;

  private final SiteGraph graph;
  private final int hub;
  private final int[] stations;
  private final int[] parking;
  private final BitSet fillable = new BitSet();
  private final long wanted;
  private long trialsLeft;
  private BitSet best = new BitSet();
  private long bestRoom = -1;

  /** The stations and parking nodes are those in the hub's strongly connected component. */
  ParkingSearch(SiteGraph graph, int hub, int[] stations, int[] parking) {
    this.graph = graph;
    this.hub = hub;
    this.stations = stations;
    this.parking = parking;
    IntStream.of(parking).forEach(fillable::set);
    // A full station could not be entered, and every way leads over the hub.
    IntStream.of(stations).forEach(fillable::clear);
    fillable.clear(hub);
    long most = IntStream.of(parking).mapToLong(node -> roomAt(graph, node, fillable)).sum();
    wanted = Math.min(graph.vehicleCount(), most);
    trialsLeft = BUDGET_STEPS / (2L * (graph.nodeCount() + graph.arcCount()));
  }

  /** A node that stays open keeps room for one vehicle to pass. */
  static int roomAt(SiteGraph graph, int node, BitSet closed) {
    return graph.capacity(node) - (closed.get(node) ? 0 : 1);
  }

  /** The nodes that may be filled. With all of them closed, every station still joins the hub. */
  BitSet closable() {
    HubTrees ways = HubTrees.sparing(graph, hub, fillable);
    BitSet nearest = without(ways.passedFor(stations));
    BitSet leaves = without(ways.passedFor(parking));
    leaves.and(nearest);
    tryOut(nearest);
    tryOut(leaves);
    int count = fillable.cardinality();
    if (count < Integer.SIZE && 1L << count <= trialsLeft) {
      tryEverySubset();
    } else {
      climb(leaves, trialsLeft / 2);
      climb(nearest, 0);
    }
    return best;
  }

  private BitSet without(BitSet open) {
    BitSet closed = (BitSet) fillable.clone();
    closed.andNot(open);
    return closed;
  }

  private void tryEverySubset() {
    int[] nodes = fillable.stream().toArray();
    for (int subset = 0; subset < 1 << nodes.length && bestRoom < wanted; subset++) {
      BitSet open = new BitSet();
      BitSet.valueOf(new long[] {subset}).stream().forEach(index -> open.set(nodes[index]));
      tryOut(without(open));
    }
  }

  /** Opens or closes one node at a time, for as long as that makes room. */
  private void climb(BitSet closed, long trialsToLeave) {
    int[] nodes = fillable.stream().toArray();
    long room = tryOut(closed);
    int vain = 0;
    for (int turn = 0;
        vain < nodes.length && bestRoom < wanted && trialsLeft > trialsToLeave;
        turn++) {
      int node = nodes[turn % nodes.length];
      closed.flip(node);
      long changed = tryOut(closed);
      if (changed > room) {
        room = changed;
        vain = 0;
      } else {
        closed.flip(node);
        vain++;
      }
    }
  }

  /** The room for parked vehicles, or -1 if a station is cut off. Remembers the best. */
  private long tryOut(BitSet closed) {
    if (bestRoom >= wanted) {
      return bestRoom;
    }
    trialsLeft--;
    HubTrees ways = HubTrees.avoiding(graph, hub, closed);
    if (!IntStream.of(stations).allMatch(ways::joins)) {
      return -1;
    }
    long room =
        IntStream.of(parking)
            .filter(ways::joins)
            .mapToLong(node -> roomAt(graph, node, closed))
            .sum();
    if (room > bestRoom) {
      bestRoom = room;
      best = (BitSet) closed.clone();
    }
    return room;
  }
}
