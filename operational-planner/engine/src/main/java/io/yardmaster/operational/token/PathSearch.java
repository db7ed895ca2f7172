package io.yardmaster.operational.token;

import io.yardmaster.model.endpoints.Endpoints;
import io.yardmaster.model.graph.LongHeap;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Holds;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A* in space and time, for a lifted vehicle, around all reserved paths. A state is a node, one of
 * its safe intervals and a leg, so all legs are planned together and waiting costs no states. The
 * path ends where the vehicle can stay for good.
 *
 * <p>Without {@code te} it enters no endpoint but the one that its leg leads to. With it, a move
 * onto an endpoint that an order needs counts W times. A state is expanded again whenever it is
 * reached sooner, so those weights never hide a path.
 *
 * <p>Each method gives null if there is no path, and else one that is valid until the next search.
 */
final class PathSearch {
  static final int NOWHERE = -1;
  private static final int STOP = -1;

  private final Timetable timetable;
  private final Situation situation;
  private final SiteGraph graph;
  private final Holds holds;
  private final Endpoints endpoints;
  private final Backlog backlog;
  private final int endpointWeight;
  private final Legs legs = new Legs();
  private final List<Label> labels = new ArrayList<>();
  private final LongHeap open = new LongHeap();
  private final TimedPath found = new TimedPath();
  // A node's states get their places in `soonest` when this search first touches it.
  private final long[] touchedIn;
  private final int[] firstState;
  private int[] soonest = new int[1024];
  private int stateCount;
  private long searchNumber;
  private int[] moveMillis = {};
  private boolean passesEndpoints;

  /**
   * A way to a state, whose last step began at {@code start} and was a stop or a move on an arc.
   *
   * @param interval the place, among the node's full spans, of the one that ends this interval
   */
  private record Label(
      @Nullable Label parent,
      int arc,
      int start,
      int node,
      int interval,
      int leg,
      int freeAt,
      int leaveAt,
      long penalty) {}

  PathSearch(Timetable timetable, Endpoints endpoints, Backlog backlog, int endpointWeight) {
    this.timetable = timetable;
    this.endpoints = endpoints;
    this.backlog = backlog;
    this.endpointWeight = endpointWeight;
    situation = timetable.situation();
    graph = situation.graph();
    holds = timetable.holds();
    touchedIn = new long[graph.nodeCount()];
    firstState = new int[graph.nodeCount()];
  }

  /** Extends a path until it has served this many stops, and then to the end if there is one. */
  @Nullable TimedPath throughStops(TimedPath base, int stops, int end) {
    return find(base, stops, end, endpointWeight > 0);
  }

  @Nullable TimedPath toEndpoint(TimedPath base, int end) {
    return end == NOWHERE ? null : throughStops(base, base.served(), end);
  }

  /** Out of an aisle, by any way. */
  @Nullable TimedPath toRefuge(TimedPath base, int end) {
    return end == NOWHERE ? null : find(base, base.served(), end, true);
  }

  private @Nullable TimedPath find(TimedPath base, int stops, int end, boolean mayPassEndpoints) {
    legs.set(situation, base, stops, end);
    if (backlog.isOccupied(legs.nodes[legs.count - 1])) {
      return null;
    }
    passesEndpoints = mayPassEndpoints;
    moveMillis = situation.moveMillis(base.vehicle());
    searchNumber++;
    stateCount = 0;
    labels.clear();
    open.clear();
    offer(
        new Label(
            null,
            STOP,
            0,
            base.lastNode(),
            lastInterval(base),
            0,
            base.freeAt(),
            base.leaveAt(),
            0));
    while (!open.isEmpty()) {
      Label label = labels.get(Integer.MAX_VALUE - (int) open.removeLeast());
      int state = state(label.node, label.interval, label.leg);
      if (label.freeAt < soonest[state]) {
        soonest[state] = label.freeAt;
        if (isFinal(label)) {
          return trace(base, label);
        }
        expand(label);
      }
    }
    return null;
  }

  /** The safe interval in which a path ends. */
  private int lastInterval(TimedPath path) {
    int since = Holds.ALWAYS;
    for (int step = 0; step < path.size(); step++) {
      since = path.moves(step) ? path.start(step) : since;
    }
    int[] spans = holds.full(path.lastNode());
    int interval = Holds.FIRST;
    while (interval < spans[0] && spans[interval + 1] <= since) {
      interval += Holds.SPAN;
    }
    return interval;
  }

  private boolean isFinal(Label label) {
    return label.leg == legs.stopCount
        && label.node == legs.nodes[legs.count - 1]
        && label.interval == holds.full(label.node)[0];
  }

  private void expand(Label label) {
    if (label.leg == legs.count) {
      return;
    }
    for (int arc = graph.firstArc(label.node); arc < graph.firstArc(label.node + 1); arc++) {
      int next = graph.head(arc);
      if (next == legs.nodes[label.leg] || !endpoints.includes(next)) {
        move(label, arc, 0);
      } else if (passesEndpoints) {
        move(
            label,
            arc,
            backlog.shuns(next) ? Math.max(0, endpointWeight - 1L) * moveMillis[arc] : 0);
      }
    }
    if (label.leg < legs.stopCount && label.node == legs.nodes[label.leg]) {
      serve(label);
    }
  }

  private void serve(Label label) {
    int start = Math.max(label.freeAt, legs.earliest[label.leg]);
    int end = start + legs.durations[label.leg];
    if (start <= legs.deadlines[label.leg]) {
      offer(
          new Label(
              label,
              STOP,
              start,
              label.node,
              label.interval,
              label.leg + 1,
              end,
              Math.max(end, label.leaveAt),
              label.penalty));
    }
  }

  /** Offers the earliest move along an arc into each safe interval of its head. */
  private void move(Label label, int arc, long penalty) {
    int next = graph.head(arc);
    int duration = moveMillis[arc];
    int link = timetable.linkPlace(arc);
    int[] here = holds.full(label.node);
    int[] ahead = holds.full(next);
    int mustBeGone = label.interval < here[0] ? here[label.interval] : Holds.FOREVER;
    int lastStart = Math.min(Situation.FAR - 1, mustBeGone - (situation.isTight() ? 0 : duration));
    int start = Math.max(label.leaveAt, situation.openAt(arc));
    for (int interval = Holds.FIRST; interval <= ahead[0]; interval += Holds.SPAN) {
      int vacatedAt = interval == Holds.FIRST ? Holds.ALWAYS : ahead[interval - 2];
      start = Math.max(start, vacatedAt);
      if (link >= 0 && start <= lastStart) {
        start = holds.firstRoom(link, start, duration);
      }
      if (start > lastStart) {
        return;
      }
      boolean swaps =
          link < 0
              && start == vacatedAt
              && start == mustBeGone
              && ahead[interval - 1] == here[label.interval + 2];
      int arrival = start + duration;
      int leaveAt = arrival + graph.crossMillis(next);
      if (!swaps
          && (interval == ahead[0] || leaveAt <= ahead[interval])
          && isSooner(next, interval, label.leg, arrival)) {
        offer(
            new Label(
                label,
                arc,
                start,
                next,
                interval,
                label.leg,
                arrival,
                leaveAt,
                label.penalty + penalty));
      }
    }
  }

  private boolean isSooner(int node, int interval, int leg, int time) {
    int state = state(node, interval, leg);
    return time < soonest[state];
  }

  /** Of equal estimates the newest goes first, which drives on toward the goal. */
  private void offer(Label label) {
    long estimate = legs.estimate(label.leg, label.node, label.freeAt);
    if (estimate < Situation.FAR) {
      long cost = Math.min(Integer.MAX_VALUE, estimate + label.penalty);
      open.add(cost << Integer.SIZE | (Integer.MAX_VALUE - labels.size()));
      labels.add(label);
    }
  }

  private int state(int node, int interval, int leg) {
    if (touchedIn[node] != searchNumber) {
      touchedIn[node] = searchNumber;
      firstState[node] = stateCount;
      stateCount += (holds.full(node)[0] / Holds.SPAN + 1) * (legs.count + 1);
      if (stateCount > soonest.length) {
        soonest = Arrays.copyOf(soonest, 2 * stateCount);
      }
      Arrays.fill(soonest, firstState[node], stateCount, Integer.MAX_VALUE);
    }
    return firstState[node] + interval / Holds.SPAN * (legs.count + 1) + leg;
  }

  private TimedPath trace(TimedPath base, Label last) {
    Deque<Label> steps = new ArrayDeque<>();
    for (Label label = last; label.parent != null; label = label.parent) {
      steps.push(label);
    }
    found.copyFrom(base);
    for (Label step : steps) {
      if (step.arc == STOP) {
        found.addStop(situation);
      } else {
        found.addMove(situation, step.arc, step.start);
      }
    }
    return found;
  }
}
