package io.yardmaster.operational.rescue;

import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Makes room by sending each vehicle that is in the way to the nearest node where it is not, and
 * those in its way in turn. It minds vehicle types and places that exclude each other, under which
 * vehicles cannot stand in for one another. It gives up after a budget of evictions.
 */
final class Evicting implements Shunting {
  private static final int MAX_EVICTIONS = 4000;

  private final Board board;
  private final SiteGraph graph;
  private final Ways ways;
  private final long costPerBlocker;
  private int evictionsLeft = MAX_EVICTIONS;

  Evicting(Board board, SiteGraph graph, Ways ways, long costPerBlocker) {
    this.board = board;
    this.graph = graph;
    this.ways = ways;
    this.costPerBlocker = costPerBlocker;
  }

  @Override
  public boolean drive(int vehicle, Deque<Integer> way) {
    List<Integer> arcs = List.copyOf(way);
    return drive(vehicle, arcs, new BitSet(), true) || drive(vehicle, arcs, new BitSet(), false);
  }

  @Override
  public boolean step(int vehicle, int arc) {
    return drive(vehicle, List.of(arc), new BitSet(), false);
  }

  @Override
  public void park(int[] places) {
    BitSet parking = new BitSet();
    Arrays.stream(places).forEach(parking::set);
    evictionsLeft = MAX_EVICTIONS;
    for (int pass = 0; pass < 2; pass++) {
      for (int vehicle = 0; vehicle < graph.vehicleCount(); vehicle++) {
        if (!board.isFixed(vehicle) && !parking.get(board.nodeOf(vehicle))) {
          sendTo(vehicle, node -> parking.get(node) && board.room(node) > 0, new BitSet());
        }
      }
    }
  }

  /**
   * Takes the arcs one by one, and evicts whoever bars the next.
   *
   * @param keptClear nodes that those further up the chain need, so that none is a good refuge
   * @param clearsFirst whether to evict from the whole way before setting off, far end first
   */
  private boolean drive(int vehicle, List<Integer> way, BitSet keptClear, boolean clearsFirst) {
    int before = board.moves().size();
    BitSet needed = zoneOf(way, keptClear);
    for (int index = way.size() - 1; index >= 0 && clearsFirst; index--) {
      clear(vehicle, way.get(index), needed);
    }
    for (int index = 0; index < way.size(); index++) {
      int arc = way.get(index);
      List<Integer> rest = way.subList(index, way.size());
      boolean free =
          board.blockerOf(vehicle, arc) < 0
              || clear(vehicle, arc, zoneOf(rest, keptClear))
              || (!keptClear.isEmpty() && clear(vehicle, arc, zoneOf(rest, new BitSet())))
              || (rest.size() > 1 && clear(vehicle, arc, zoneOf(List.of(arc), new BitSet())));
      if (!free) {
        board.rewindTo(before);
        return false;
      }
      board.move(vehicle, arc);
    }
    return true;
  }

  /** Sends all that bar an arc out of a zone, while the vehicle that wants the arc stands still. */
  private boolean clear(int vehicle, int arc, BitSet zone) {
    int before = board.moves().size();
    board.setFixed(vehicle, true);
    int blocker = board.blockerOf(vehicle, arc);
    for (int turn = 0; blocker >= 0 && turn < graph.vehicleCount(); turn++) {
      if (board.isFixed(blocker) || !sendTo(blocker, node -> !zone.get(node), zone)) {
        break;
      }
      blocker = board.blockerOf(vehicle, arc);
    }
    board.setFixed(vehicle, false);
    if (blocker >= 0) {
      board.rewindTo(before);
    }
    return blocker < 0;
  }

  private boolean sendTo(int vehicle, IntPredicate isRefuge, BitSet keptClear) {
    if (evictionsLeft-- <= 0) {
      return false;
    }
    int home = graph.component(vehicle, board.nodeOf(vehicle));
    IntPredicate leadsBack = node -> graph.component(vehicle, node) == home;
    Deque<Integer> way = ways.cheapest(board, vehicle, isRefuge.and(leadsBack), costPerBlocker);
    return way != null && drive(vehicle, List.copyOf(way), keptClear, false);
  }

  /** The given nodes, and those on which a vehicle would bar one of the arcs. */
  private BitSet zoneOf(List<Integer> arcs, BitSet more) {
    BitSet zone = (BitSet) more.clone();
    for (int arc : arcs) {
      zone.set(graph.head(arc));
      Arrays.stream(graph.rivals(graph.head(arc))).forEach(zone::set);
      Arrays.stream(graph.rivals(graph.linkPlace(arc))).forEach(zone::set);
    }
    return zone;
  }
}
