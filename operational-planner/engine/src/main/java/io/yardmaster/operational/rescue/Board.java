package io.yardmaster.operational.rescue;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayList;
import java.util.List;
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

  /**
   * Begins where the timetable's paths end. Vehicles that are stopped, must charge or are named
   * never move.
   */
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
      setFixed(
          vehicle,
          isFixed.test(vehicle)
              || situation.isStopped(vehicle)
              || situation.needsItsCharger(vehicle));
    }
  }

  void setFixed(int vehicle, boolean value) {
    fixedLoad[nodeOf[vehicle]] += (value ? 1 : 0) - (fixed[vehicle] ? 1 : 0);
    fixed[vehicle] = value;
  }

  int nodeOf(int vehicle) {
    return nodeOf[vehicle];
  }

  boolean isFixed(int vehicle) {
    return fixed[vehicle];
  }

  int load(int node) {
    return load[node];
  }

  int room(int node) {
    return graph.capacity(node) - load[node];
  }

  int movableOn(int node) {
    return load[node] - fixedLoad[node];
  }

  /** Whether an arc is open, and leads to a node that has room or can be given some. */
  boolean isOpen(int arc) {
    int node = graph.head(arc);
    return fixedLoad[node] < graph.capacity(node) && !situation.isClosed(arc);
  }

  /** Whether an arc is open to this vehicle, once all that can move are out of its way. */
  boolean isPassable(int vehicle, int arc) {
    return isOpen(arc) && situation.mayUse(vehicle, arc) && besideArc(vehicle, arc, true) < 0;
  }

  /** Another vehicle that keeps this one from taking an arc, or -1. */
  int blockerOf(int vehicle, int arc) {
    int node = graph.head(arc);
    int ahead = room(node) > 0 ? -1 : otherOn(node, vehicle, movableOn(node) == 0);
    return ahead >= 0 ? ahead : besideArc(vehicle, arc, false);
  }

  private int besideArc(int vehicle, int arc, boolean onlyFixed) {
    int other = onRivalOf(graph.head(arc), vehicle, onlyFixed);
    return other >= 0 ? other : onRivalOf(graph.linkPlace(arc), vehicle, onlyFixed);
  }

  private int onRivalOf(int place, int vehicle, boolean onlyFixed) {
    for (int rival : graph.rivals(place)) {
      if (rival < load.length && (onlyFixed ? fixedLoad : load)[rival] > 0) {
        int other = otherOn(rival, vehicle, true);
        other = other >= 0 || onlyFixed ? other : otherOn(rival, vehicle, false);
        if (other >= 0) {
          return other;
        }
      }
    }
    return -1;
  }

  private int otherOn(int node, int vehicle, boolean isFixed) {
    for (int other = 0; other < nodeOf.length; other++) {
      if (nodeOf[other] == node && other != vehicle && fixed[other] == isFixed) {
        return other;
      }
    }
    return -1;
  }

  List<WayClearing.Move> moves() {
    return moves;
  }

  /** The same for boards that differ only in which of the other vehicles stands where. */
  long fingerprint(int vehicle) {
    long sum = nodeOf[vehicle];
    for (int node : nodeOf) {
      sum += mix(node);
    }
    return sum;
  }

  /** Spreads small numbers, so that sums of them seldom agree by chance. */
  static long mix(long number) {
    long mixed = (number + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 32);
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

  int movableVehicleOn(int node) {
    return otherOn(node, -1, false);
  }
}
