package io.yardmaster.operational.token;

import io.yardmaster.model.endpoints.Endpoints;
import io.yardmaster.model.endpoints.Techniques;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.operational.timetable.Timetable;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Finds the endpoint to which a vehicle withdraws: the fewest moves away, around all that stand for
 * good. Each method gives {@link PathSearch#NOWHERE} if there is none.
 */
final class Retreats {
  private final SiteGraph graph;
  private final Endpoints endpoints;
  private final Backlog backlog;
  private final Techniques techniques;
  private final int[] queue;
  private final int[] moves;
  private final BitSet seen = new BitSet();

  Retreats(Timetable timetable, Endpoints endpoints, Backlog backlog, Techniques techniques) {
    this.endpoints = endpoints;
    this.backlog = backlog;
    this.techniques = techniques;
    graph = timetable.situation().graph();
    queue = new int[graph.nodeCount()];
    moves = new int[graph.nodeCount()];
  }

  /** An endpoint that is on no path, and that no order needs. */
  int nearestFree(int from) {
    return nearest(from, Integer.MAX_VALUE, techniques.passesEndpoints(), this::isFree);
  }

  /**
   * Without {@code ge}, a dummy path ends on a parking place. It never leads back to the vehicle's
   * origin, which on a crowded site is the room that the next order needs.
   */
  int nearestForDummy(int from, int origin, int mostMoves) {
    return nearest(
        from,
        mostMoves,
        techniques.passesEndpoints(),
        node ->
            node != origin
                && isFree(node)
                && (techniques.stationsAsParking() || endpoints.isParking(node)));
  }

  /** For a vehicle that would be left in an aisle, any endpoint with room is better. */
  int nearestRefuge(int from) {
    int free = nearest(from, Integer.MAX_VALUE, true, this::isFree);
    return free != PathSearch.NOWHERE
        ? free
        : nearest(from, Integer.MAX_VALUE, true, node -> !backlog.isOccupied(node));
  }

  private boolean isFree(int node) {
    return !backlog.wants(node) && !backlog.isLocked(node);
  }

  private int nearest(int from, int mostMoves, boolean passesEndpoints, IntPredicate fits) {
    if (!anyEndpoint(fits)) {
      return PathSearch.NOWHERE;
    }
    seen.clear();
    seen.set(from);
    queue[0] = from;
    moves[from] = 0;
    for (int taken = 0, queued = 1; taken < queued && moves[queue[taken]] < mostMoves; taken++) {
      int node = queue[taken];
      for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1); arc++) {
        int next = graph.head(arc);
        if (seen.get(next) || backlog.isOccupied(next)) {
          continue;
        }
        seen.set(next);
        if (endpoints.includes(next) && fits.test(next)) {
          return next;
        }
        if (passesEndpoints || !endpoints.includes(next)) {
          moves[next] = moves[node] + 1;
          queue[queued++] = next;
        }
      }
    }
    return PathSearch.NOWHERE;
  }

  /** Spares a crowded site a search of all of it. */
  private boolean anyEndpoint(IntPredicate fits) {
    for (int index = 0; index < endpoints.count(); index++) {
      if (fits.test(endpoints.node(index))) {
        return true;
      }
    }
    return false;
  }
}
