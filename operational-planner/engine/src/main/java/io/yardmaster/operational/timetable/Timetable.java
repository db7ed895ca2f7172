package io.yardmaster.operational.timetable;

import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The planner's draft of the reservation table: a path for every vehicle, and the holds that
 * follow.
 *
 * <p>A vehicle holds a node from setting off toward it until it leaves (tight spacing) or reaches
 * the next (clear spacing), and its last node for good. Between two nodes that hold one vehicle
 * each, that already keeps the link to one vehicle, but for a swap in one instant under tight
 * spacing. So only links at a roomier node, or with rivals, have holds of their own.
 */
public final class Timetable {
  private final Situation situation;
  private final SiteGraph graph;
  private final Holds holds;
  private final TimedPath[] paths;
  private final int[] linkPlaces;
  private boolean filled;
  private final int[] firstNodes;

  public Timetable(Situation situation) {
    this.situation = situation;
    graph = situation.graph();

    int vehicles = situation.vehicleCount();
    holds = new Holds(graph);
    linkPlaces = new int[graph.arcCount()];
    Arrays.setAll(
        linkPlaces,
        arc ->
            Math.max(graph.capacity(graph.tail(arc)), graph.capacity(graph.head(arc))) > 1
                    || graph.rivals(graph.linkPlace(arc)).length > 0
                ? graph.linkPlace(arc)
                : -1);
    paths = Stream.generate(TimedPath::new).limit(vehicles).toArray(TimedPath[]::new);
    firstNodes = new int[vehicles];
  }

  public Situation situation() {
    return situation;
  }

  /** Places below the node count are nodes; see {@link #linkPlace} for the others. */
  public Holds holds() {
    return holds;
  }

  /** The place of the arc's link in {@link #holds}, or -1 if its nodes' holds cover it. */
  public int linkPlace(int arc) {
    return linkPlaces[arc];
  }

  /** To be changed only through this timetable. */
  public TimedPath path(int vehicle) {
    return paths[vehicle];
  }

  /** Leaves every vehicle standing on its anchor for good. */
  public void reset() {
    for (int vehicle = 0; vehicle < paths.length && filled; vehicle++) {
      holds.clear(firstNodes[vehicle]);
      TimedPath path = paths[vehicle];
      for (int step = 0; step < path.size(); step++) {
        if (path.moves(step)) {
          holds.clear(graph.head(path.arc(step)));
          if (linkPlaces[path.arc(step)] >= 0) {
            holds.clear(linkPlaces[path.arc(step)]);
          }
        }
      }
    }
    filled = true;
    for (int vehicle = 0; vehicle < paths.length; vehicle++) {
      paths[vehicle].reset(situation, vehicle);
      firstNodes[vehicle] = situation.anchor(vehicle);
      holds.add(firstNodes[vehicle], Holds.ALWAYS, Holds.FOREVER, vehicle);
    }
  }

  public void copyFrom(Timetable other) {
    reset();
    for (int vehicle = 0; vehicle < paths.length; vehicle++) {
      lift(vehicle);
    }
    for (TimedPath path : other.paths) {
      put(path);
    }
  }

  /** Takes away all of a vehicle's holds. The table is incomplete until its path is put again. */
  public void lift(int vehicle) {
    TimedPath path = paths[vehicle];
    holds.remove(situation.anchor(vehicle), vehicle);
    for (int step = 0; step < path.size(); step++) {
      if (path.moves(step)) {
        holds.remove(graph.head(path.arc(step)), vehicle);
        if (linkPlaces[path.arc(step)] >= 0) {
          holds.remove(linkPlaces[path.arc(step)], vehicle);
        }
      }
    }
  }

  /** Lets a lifted vehicle hold its anchor until it could be gone, while others are planned. */
  public void pin(int vehicle) {
    int anchor = situation.anchor(vehicle);
    int exit = situation.isTight() ? 0 : Situation.FAR;
    for (int arc = graph.firstArc(anchor); arc < graph.firstArc(anchor + 1) && exit > 0; arc++) {
      exit = Math.min(exit, situation.moveMillis(vehicle)[arc]);
    }
    holds.add(anchor, Holds.ALWAYS, situation.leaveAt(vehicle) + exit, vehicle);
  }

  public void unpin(int vehicle) {
    holds.remove(situation.anchor(vehicle), vehicle);
  }

  /** Gives a lifted vehicle a copy of this path, which must fit. */
  public void put(TimedPath path) {
    int vehicle = path.vehicle();
    paths[vehicle].copyFrom(path);
    int node = situation.anchor(vehicle);
    int since = Holds.ALWAYS;
    for (int step = 0; step < path.size(); step++) {
      if (path.moves(step)) {
        int arc = path.arc(step);
        holds.add(node, since, leftAt(path, step), vehicle);
        if (linkPlaces[arc] >= 0) {
          holds.add(linkPlaces[arc], path.start(step), path.end(step), vehicle);
        }
        node = graph.head(arc);
        since = path.start(step);
      }
    }
    holds.add(node, since, Holds.FOREVER, vehicle);
  }

  /** Whether a lifted vehicle could take this path. */
  public boolean fits(TimedPath path) {
    int node = situation.anchor(path.vehicle());
    int since = Holds.ALWAYS;
    for (int step = 0; step < path.size(); step++) {
      if (path.moves(step)) {
        int arc = path.arc(step);
        int start = path.start(step);
        if (!holds.hasRoom(node, since, leftAt(path, step))
            || (linkPlaces[arc] >= 0
                ? !holds.hasRoom(linkPlaces[arc], start, path.end(step))
                : swaps(arc, start))) {
          return false;
        }
        node = graph.head(arc);
        since = start;
      }
    }
    return holds.hasRoom(node, since, Holds.FOREVER);
  }

  /** Whether some vehicle sets off the other way along the arc at this very time. */
  private boolean swaps(int arc, int start) {
    int[] ahead = holds.held(graph.head(arc));
    int[] here = holds.held(graph.tail(arc));
    for (int left = Holds.FIRST; left < ahead[0]; left += Holds.SPAN) {
      for (int came = Holds.FIRST; came < here[0] && ahead[left + 1] == start; came += Holds.SPAN) {
        if (here[came] == start && here[came + 2] == ahead[left + 2]) {
          return true;
        }
      }
    }
    return false;
  }

  private int leftAt(TimedPath path, int step) {
    return situation.isTight() ? path.start(step) : path.end(step);
  }

  /**
   * The earliest that a vehicle could go on from its last node along an arc, and stay at its end,
   * after all that is planned there. {@link Holds#FOREVER} if that node stays full, or the arc is
   * not for this vehicle.
   */
  public int earliestAppend(int vehicle, int arc) {
    if (!situation.mayUse(vehicle, arc)) {
      return Holds.FOREVER;
    }
    int start = Math.max(paths[vehicle].leaveAt(), situation.openAt(arc));
    start = Math.max(start, holds.roomFrom(graph.head(arc), vehicle));
    return linkPlaces[arc] < 0 ? start : Math.max(start, holds.roomFrom(linkPlaces[arc], vehicle));
  }

  /** Extends a path by a move, no sooner than {@link #earliestAppend}. */
  public void appendMove(int vehicle, int arc, int start) {
    TimedPath path = paths[vehicle];
    path.addMove(situation, arc, start);
    holds.endStay(graph.tail(arc), vehicle, leftAt(path, path.size() - 1));
    holds.add(graph.head(arc), start, Holds.FOREVER, vehicle);
    if (linkPlaces[arc] >= 0) {
      holds.add(linkPlaces[arc], start, path.freeAt(), vehicle);
    }
  }

  /**
   * Extends a path by the stops that are next and on its last node, if they start before a time.
   */
  public void appendStops(int vehicle, int before) {
    TimedPath path = paths[vehicle];
    while (path.endsAtNextStop(situation) && path.nextStopStart(situation) < before) {
      path.addStop(situation);
    }
  }

  /** A vehicle that passes the test and whose path ends on this node, or -1. */
  public int stayingOn(int node, IntPredicate test) {
    return staying(holds.held(node), test);
  }

  /**
   * A vehicle that passes the test and whose path ends on a rival of the arc's link or head, or -1.
   */
  public int stayingBeside(int arc, IntPredicate test) {
    int beside = staying(holds.shadows(graph.head(arc)), test);
    return beside >= 0 ? beside : staying(holds.shadows(graph.linkPlace(arc)), test);
  }

  private static int staying(int[] spans, IntPredicate test) {
    for (int at = spans[0] - Holds.SPAN; at >= Holds.FIRST; at -= Holds.SPAN) {
      if (spans[at + 1] == Holds.FOREVER && test.test(spans[at + 2])) {
        return spans[at + 2];
      }
    }
    return -1;
  }
}
