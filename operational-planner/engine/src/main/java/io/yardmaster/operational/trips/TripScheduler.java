package io.yardmaster.operational.trips;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Holds;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Times a trip around all that is scheduled already: Algorithm 2 of Zutt et al., after Hatzack and
 * Nebel. The vehicle enters each node as early as it can. Where it could then not stay until the
 * next is free, that entry is retracted and tried later.
 *
 * <p>The paper tries again one time unit later. Here it is the node's next free interval, and no
 * interval is tried twice, which gives the same schedule whatever the unit.
 */
final class TripScheduler {
  private static final int NEVER = Holds.FOREVER;

  private final Timetable timetable;
  private final Situation situation;
  private final SiteGraph graph;
  private final Holds holds;

  TripScheduler(Timetable timetable) {
    this.timetable = timetable;
    situation = timetable.situation();
    graph = situation.graph();
    holds = timetable.holds();
  }

  /** The earliest path of a lifted vehicle along a trip, or null if there is none. */
  @Nullable TimedPath schedule(Trip trip) {
    Attempt attempt = new Attempt(trip);
    int last = trip.arcs.length;
    int visit = 0;
    while (visit < last || attempt.mustLeaveBy(last) != NEVER) {
      visit += visit < last && attempt.enter(visit + 1) ? 1 : -1;
      if (visit < 0) {
        return null;
      }
    }
    TimedPath path = pathAlong(trip, (soFar, move) -> attempt.setsOff[move + 1]);
    return path.freeAt() < Situation.FAR ? path : null;
  }

  /** The path along a trip if there were no other vehicle. */
  TimedPath unhindered(Trip trip) {
    return pathAlong(trip, (soFar, move) -> Math.min(Situation.FAR, soFar.leaveAt()));
  }

  private interface Departures {
    int of(TimedPath soFar, int move);
  }

  private TimedPath pathAlong(Trip trip, Departures departures) {
    TimedPath path = new TimedPath();
    path.reset(situation, trip.vehicle);
    for (int move = 0; move <= trip.arcs.length; move++) {
      while (path.served() < trip.stopAfter.length && trip.stopAfter[path.served()] == move) {
        path.addStop(situation);
      }
      if (move < trip.arcs.length) {
        path.addMove(situation, trip.arcs[move], departures.of(path, move));
      }
    }
    return path;
  }

  /** A partial schedule. Visit 0 is at the anchor, and visit i is at the head of arc i - 1. */
  private final class Attempt {
    private final Trip trip;
    private final int[] setsOff;
    private final long[] mayLeave;
    // A free interval is named by the index of the full span that ends it. All before it failed.
    private final int[] intervals;

    Attempt(Trip trip) {
      this.trip = trip;
      setsOff = new int[trip.arcs.length + 1];
      mayLeave = new long[setsOff.length];
      intervals = new int[setsOff.length];
      Arrays.fill(intervals, Holds.FIRST - Holds.SPAN);
      intervals[0] = Holds.FIRST;
      mayLeave[0] =
          Math.max(situation.leaveAt(trip.vehicle), afterStops(0, situation.freeAt(trip.vehicle)));
    }

    /** Moves on to the first untried interval of a visit that can be reached in time. */
    boolean enter(int visit) {
      int arc = trip.arcs[visit - 1];
      int duration = situation.moveMillis(trip.vehicle)[arc];
      int leaveBy = mustLeaveBy(visit - 1);
      long latest = Math.min(Situation.FAR - 1, situation.isTight() ? leaveBy : leaveBy - duration);
      int[] full = fullSpans(visit);
      int link = timetable.linkPlace(arc);
      for (int at = intervals[visit] + Holds.SPAN; at <= full[0]; at += Holds.SPAN) {
        int opens = at == Holds.FIRST ? Holds.ALWAYS : full[at - 2];
        long start = Math.max(mayLeave[visit - 1], Math.max(opens, situation.openAt(arc)));
        if (start <= latest && link >= 0) {
          start = holds.firstRoom(link, (int) start, duration);
        }
        if (start > latest) {
          return false;
        }
        if (start == leaveBy && start == opens && full[at - 1] == nextHolder(visit - 1)) {
          // The two vehicles would swap nodes.
          return false;
        }
        long arrival = start + duration;
        intervals[visit] = at;
        setsOff[visit] = (int) start;
        mayLeave[visit] =
            Math.max(arrival + graph.crossMillis(graph.head(arc)), afterStops(visit, arrival));
        if (mayLeave[visit] <= mustLeaveBy(visit)) {
          return true;
        }
      }
      return false;
    }

    int mustLeaveBy(int visit) {
      int[] full = fullSpans(visit);
      return intervals[visit] < full[0] ? full[intervals[visit]] : NEVER;
    }

    private int nextHolder(int visit) {
      return fullSpans(visit)[intervals[visit] + 2];
    }

    private int[] fullSpans(int visit) {
      return holds.full(
          visit == 0 ? situation.anchor(trip.vehicle) : graph.head(trip.arcs[visit - 1]));
    }

    private long afterStops(int visit, long arrival) {
      Goals goals = situation.goals(trip.vehicle);
      long time = arrival;
      for (int stop = 0; stop < trip.stopAfter.length; stop++) {
        if (trip.stopAfter[stop] == visit) {
          time = Math.max(time, goals.earliest(stop)) + goals.duration(stop);
        }
      }
      return time;
    }
  }
}
