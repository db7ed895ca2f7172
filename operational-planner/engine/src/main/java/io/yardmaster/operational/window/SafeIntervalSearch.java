package io.yardmaster.operational.window;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.LongHeap;
import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Holds;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;

/**
 * One vehicle's cheapest path through its next stops, around all holds in a timetable: safe
 * interval path planning (Phillips and Likhachev, 2011) with weighted goals and a horizon.
 *
 * <p>A state is a node, one of its safe intervals, and the number of stops served, reached as early
 * as possible. So neither a long lane nor a long wait adds states. No step starts at or after the
 * horizon, and a path ends only where the vehicle can stay for good. Allocates nothing.
 */
final class SafeIntervalSearch {
  private static final int MAX_STATES = 1 << 12;
  private static final int SLOTS = 2 * MAX_STATES;
  private static final int STOP = -1;
  private static final int STAYS = 1 << 15;

  private final Timetable timetable;
  private final Situation situation;
  private final SiteGraph graph;
  private final Holds holds;
  private final Whim whim;
  private final boolean tight;
  private final LongHeap open = new LongHeap();

  private final int[] nodes = new int[MAX_STATES];
  // The index of the full span that ends the state's safe interval.
  private final int[] intervals = new int[MAX_STATES];
  private final int[] served = new int[MAX_STATES];
  private final int[] freeAt = new int[MAX_STATES];
  private final int[] leaveAt = new int[MAX_STATES];
  private final int[] parents = new int[MAX_STATES];
  private final int[] arcs = new int[MAX_STATES];
  private final double[] costs = new double[MAX_STATES];
  private final boolean[] outdone = new boolean[MAX_STATES];
  // Open addressing from a state's identity to its best instance: the search's number, then state.
  private final long[] slots = new long[SLOTS];
  private final int[] trail = new int[MAX_STATES];
  private long searchNumber;
  private int stateCount;
  private long work;

  private int driver;
  private Goals goals;
  private int[] moveMillis = {};
  private int horizon;
  private double bound;
  private double base;
  private double scale;
  private float depthScale;

  SafeIntervalSearch(Timetable timetable, Whim whim) {
    this.whim = whim;
    this.timetable = timetable;
    situation = timetable.situation();
    graph = situation.graph();
    holds = timetable.holds();
    tight = situation.isTight();

    goals = new Goals();
  }

  /** How many states all searches so far have made: the measure of work. */
  long work() {
    return work;
  }

  /**
   * Plans for a lifted vehicle.
   *
   * @return the cost of the path written to {@code result}; infinite if none costs at most the
   *     bound
   */
  double plan(int vehicle, int until, double costBound, TimedPath result) {
    driver = vehicle;
    goals = situation.goals(vehicle);
    moveMillis = situation.moveMillis(vehicle);
    horizon = until;
    bound = costBound;
    int anchor = situation.anchor(vehicle);
    base = goals.costToGo(0, anchor, situation.freeAt(vehicle), situation.leaveAt(vehicle));
    scale = 16 / goals.weight();
    depthScale = 511f / horizon;
    searchNumber++;
    whim.draw();
    stateCount = 0;
    open.clear();
    reach(
        -1, STOP, anchor, Holds.FIRST, 0, situation.freeAt(vehicle), situation.leaveAt(vehicle), 0);
    double cost = Double.POSITIVE_INFINITY;
    while (!open.isEmpty()) {
      int entry = (char) open.removeLeast();
      int state = entry & (STAYS - 1);
      if (entry >= STAYS) {
        cost = costOfStaying(state);
        trace(vehicle, state, result);
        break;
      } else if (!outdone[state]) {
        expand(state);
      }
    }
    work += stateCount + 8;
    return cost;
  }

  private void expand(int state) {
    int node = nodes[state];
    int[] full = holds.full(node);
    int interval = intervals[state];
    int end = interval < full[0] ? full[interval] : Holds.FOREVER;
    int stop = served[state];
    if (end == Holds.FOREVER) {
      double cost = costOfStaying(state);
      if (cost <= bound) {
        open.add(rank(cost) << 32 | STAYS | state);
      }
    }
    if (stop < goals.stopCount() && goals.node(stop) == node) {
      int start = Math.max(freeAt[state], goals.earliest(stop));
      int done = start + goals.duration(stop);
      if (start < horizon && done <= end) {
        double cost = costs[state] + goals.costOfStarting(stop, start);
        reach(state, STOP, node, interval, stop + 1, done, Math.max(done, leaveAt[state]), cost);
      }
    }
    if (leaveAt[state] < horizon) {
      int successor = end == Holds.FOREVER ? -1 : full[interval + 2];
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        follow(state, arc, end, successor);
      }
    }
  }

  /** Enters each safe interval at the arc's head that can be reached before this one ends. */
  private void follow(int state, int arc, int end, int successor) {
    int next = graph.head(arc);
    int duration = moveMillis[arc];
    if (duration == Mobility.BARRED
        || (graph.component(driver, next) != graph.component(driver, nodes[state])
            && !leadsToGoal(state, next))) {
      return;
    }
    int lastStart = Math.min(horizon - 1, tight || end == Holds.FOREVER ? end : end - duration);
    int earliest = Math.max(leaveAt[state], situation.openAt(arc));
    int link = timetable.linkPlace(arc);
    int[] full = holds.full(next);
    for (int interval = Holds.FIRST; interval <= full[0]; interval += Holds.SPAN) {
      int opens = interval == Holds.FIRST ? Holds.ALWAYS : full[interval - 2];
      int start = Math.max(earliest, opens);
      if (link >= 0 && start <= lastStart) {
        start = holds.firstRoom(link, start, duration);
      }
      if (start > lastStart) {
        return;
      }
      int arrival = start + duration;
      int mayLeave = arrival + graph.crossMillis(next);
      boolean swaps = link < 0 && start == end && start == opens && full[interval - 1] == successor;
      if (!swaps && (interval == full[0] || mayLeave <= full[interval])) {
        double cost = costs[state] + Goals.DRIVING_WEIGHT * duration;
        reach(state, arc, next, interval, served[state], arrival, mayLeave, cost);
      }
    }
  }

  /** A one-way lane with no way back is taken only toward a goal. */
  private boolean leadsToGoal(int state, int next) {
    return goals.hasGoal(served[state])
        && goals.field(served[state]).from(next) < DistanceField.UNREACHABLE;
  }

  private void reach(
      int parent, int arc, int node, int interval, int stops, int free, int leave, double cost) {
    double total = cost + goals.costToGo(stops, node, free, leave);
    // Driving lowers the estimate by a little more than it costs, hence the allowance.
    if (total - Goals.DRIVING_WEIGHT * Math.max(0, horizon - free + situation.typicalMove()) > bound
        || stateCount == MAX_STATES) {
      return;
    }
    int slot = ((node * 8 + stops) * 0x9E3779B1 + interval * 0x7FEB352D) >>> 19;
    for (; slots[slot] >>> 16 == searchNumber; slot = (slot + 1) & (SLOTS - 1)) {
      int rival = (char) slots[slot];
      if (nodes[rival] == node && intervals[rival] == interval && served[rival] == stops) {
        if (freeAt[rival] < free || (freeAt[rival] == free && costs[rival] <= cost + 1e-3)) {
          return;
        }
        outdone[rival] = costs[rival] >= cost;
        break;
      }
    }
    int state = stateCount++;
    slots[slot] = searchNumber << 16 | state;
    nodes[state] = node;
    intervals[state] = interval;
    served[state] = stops;
    freeAt[state] = free;
    leaveAt[state] = leave;
    parents[state] = parent;
    arcs[state] = arc;
    costs[state] = cost;
    outdone[state] = false;

    // Of equal states the latest goes first.
    int preference = arc == STOP ? 0 : whim.dislike(arc);
    long tie = (512L - (int) (Math.min(free, horizon) * depthScale)) << 6 | preference;
    open.add(rank(total) << 32 | tie << 16 | state);
  }

  private double costOfStaying(int state) {
    return costs[state]
        + goals.costOfStaying(served[state], nodes[state], freeAt[state], leaveAt[state], horizon);
  }

  /** A cost as sixteenths of a millisecond's delay, so that equal costs stay equal when rounded. */
  private long rank(double cost) {
    return (int) Math.max(0, (cost - base) * scale + (1 << 28) + 0.5);
  }

  private void trace(int vehicle, int last, TimedPath result) {
    int length = 0;
    for (int state = last; parents[state] >= 0; state = parents[state]) {
      trail[length++] = state;
    }
    result.reset(situation, vehicle);
    while (length > 0) {
      int state = trail[--length];
      if (arcs[state] == STOP) {
        result.addStop(situation);
      } else {
        result.addMove(situation, arcs[state], freeAt[state] - moveMillis[arcs[state]]);
      }
    }
  }
}
