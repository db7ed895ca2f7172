package io.yardmaster.operational.rescue;

import io.yardmaster.model.graph.SiteGraph;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * Makes room by shifting rows of vehicles up toward a free node, for sites on which any vehicle can
 * take any other's place. On a strongly connected graph that reaches every arrangement.
 */
record Shifting(Board board, SiteGraph graph) implements Shunting {
  @Override
  public boolean drive(int vehicle, Deque<Integer> way) {
    Set<Integer> onWay = way.stream().map(graph::head).collect(Collectors.toSet());
    int before = board.moves().size();
    board.setFixed(vehicle, true);
    boolean cleared = true;
    for (Iterator<Integer> arcs = way.descendingIterator(); cleared && arcs.hasNext(); ) {
      int node = graph.head(arcs.next());
      cleared =
          board.room(node) > 0
              || shiftAway(node, refuge -> !onWay.contains(refuge) || board.room(refuge) > 1);
    }
    board.setFixed(vehicle, false);
    if (cleared) {
      way.forEach(arc -> board.move(vehicle, arc));
    } else {
      board.rewindTo(before);
    }
    return cleared;
  }

  @Override
  public boolean step(int vehicle, int arc) {
    int next = graph.head(arc);
    board.setFixed(vehicle, true);
    boolean hasRoom = board.room(next) > 0 || shiftAway(next, refuge -> true);
    board.setFixed(vehicle, false);
    if (hasRoom) {
      board.move(vehicle, arc);
    }
    return hasRoom;
  }

  @Override
  public void park(int[] places) {
    int[] quota = new int[graph.nodeCount()];
    Arrays.stream(places).forEach(place -> quota[place]++);
    IntPredicate isShort = node -> board.load(node) < quota[node];
    for (int node = 0; node < quota.length; node++) {
      boolean shifted = true;
      while (shifted && board.movableOn(node) > 0 && board.load(node) > quota[node]) {
        shifted = shiftAway(node, isShort);
      }
    }
  }

  /**
   * Leaves one vehicle fewer on a node and one more on the nearest that passes the test, and all
   * other nodes as full as they were. Returns false, and moves nothing, if no such node is reached.
   */
  private boolean shiftAway(int from, IntPredicate isRefuge) {
    Map<Integer, Integer> arcInto = new HashMap<>(Map.of(from, -1));
    Queue<Integer> queue = new ArrayDeque<>(List.of(from));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int next = graph.head(arc);
        if (board.isOpen(arc)
            && graph.component(next) == graph.component(from)
            && arcInto.putIfAbsent(next, arc) == null) {
          if (board.room(next) > 0 && isRefuge.test(next)) {
            shiftAlong(arcInto, next);
            return true;
          }
          queue.add(next);
        }
      }
    }
    return false;
  }

  /**
   * Working back from the refuge, a vehicle of each full node drives up to the room ahead of it.
   */
  private void shiftAlong(Map<Integer, Integer> arcInto, int refuge) {
    Deque<Integer> stretch = new ArrayDeque<>();
    for (int arc = arcInto.getOrDefault(refuge, -1); arc >= 0; ) {
      int node = graph.tail(arc);
      stretch.addFirst(arc);
      arc = arcInto.getOrDefault(node, -1);
      if (arc < 0 || board.room(node) == 0) {
        int vehicle = board.movableVehicleOn(node);
        stretch.forEach(step -> board.move(vehicle, step));
        stretch.clear();
      }
    }
  }
}
