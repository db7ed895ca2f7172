package io.yardmaster.operational.rescue;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntPredicate;

/** Vehicles as pebbles on the site's graph, moved one at a time and with no clock. */
final class Board {
  private final Situation situation;
  private final SiteGraph graph;
  private final int[] nodeOf;
  private final boolean[] fixed;
  private final int[] load;
  private final int[] fixedLoad;
  private final List<WayClearing.Move> moves = new ArrayList<>();

  /** Begins where the timetable's paths end. Stopped vehicles, and those named, never move. */
  Board(Timetable timetable, IntPredicate isFixed) {
    situation = timetable.situation();
    graph = situation.graph();
    nodeOf = new int[situation.vehicleCount()];
    fixed = new boolean[nodeOf.length];
    load = new int[graph.nodeCount()];
    fixedLoad = new int[load.length];
    for (int vehicle = 0; vehicle < nodeOf.length; vehicle++) {
      nodeOf[vehicle] = timetable.path(vehicle).lastNode();
      load[nodeOf[vehicle]]++;
      setFixed(vehicle, isFixed.test(vehicle) || situation.isStopped(vehicle));
    }
  }

  void setFixed(int vehicle, boolean value) {
    fixedLoad[nodeOf[vehicle]] += (value ? 1 : 0) - (fixed[vehicle] ? 1 : 0);
    fixed[vehicle] = value;
  }

  int nodeOf(int vehicle) {
    return nodeOf[vehicle];
  }

  int room(int node) {
    return graph.capacity(node) - load[node];
  }

  int movableOn(int node) {
    return load[node] - fixedLoad[node];
  }

  /** Whether an arc is open, and leads to a node that has room or can be given some. */
  boolean isPassable(int arc) {
    int node = graph.head(arc);
    return fixedLoad[node] < graph.capacity(node) && !situation.isClosed(arc);
  }

  List<WayClearing.Move> moves() {
    return moves;
  }

  /** The same for boards that differ only in which of the other vehicles stands where. */
  long fingerprint(int vehicle) {
    long sum = nodeOf[vehicle];
    for (int node : nodeOf) {
      long mixed = (node + 1) * 0x9E3779B97F4A7C15L;
      sum += (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    }
    return sum;
  }

  void move(int vehicle, int arc) {
    moves.add(new WayClearing.Move(vehicle, arc));
    place(vehicle, graph.head(arc));
  }

  /** Takes back all but the first so many moves. */
  void rewindTo(int count) {
    while (moves.size() > count) {
      WayClearing.Move last = moves.remove(moves.size() - 1);
      place(last.vehicle(), graph.tail(last.arc()));
    }
  }

  private void place(int vehicle, int node) {
    load[nodeOf[vehicle]]--;
    nodeOf[vehicle] = node;
    load[node]++;
  }

  /**
   * Leaves one vehicle fewer on a node and one more on the nearest that passes the test, and all
   * other nodes as full as they were. Returns false, and moves nothing, if no such node is reached.
   */
  boolean shiftAway(int from, IntPredicate isRefuge) {
    Map<Integer, Integer> arcInto = new HashMap<>(Map.of(from, -1));
    Queue<Integer> queue = new ArrayDeque<>(List.of(from));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int next = graph.head(arc);
        if (isPassable(arc)
            && graph.component(next) == graph.component(from)
            && arcInto.putIfAbsent(next, arc) == null) {
          if (room(next) > 0 && isRefuge.test(next)) {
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
      if (arc < 0 || room(node) == 0) {
        int vehicle = movableVehicleOn(node);
        stretch.forEach(step -> move(vehicle, step));
        stretch.clear();
      }
    }
  }

  private int movableVehicleOn(int node) {
    int vehicle = 0;
    while (nodeOf[vehicle] != node || fixed[vehicle]) {
      vehicle++;
    }
    return vehicle;
  }
}
