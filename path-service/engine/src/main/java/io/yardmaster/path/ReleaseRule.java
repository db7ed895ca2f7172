package io.yardmaster.path;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.path.state.Batteries;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Decides which reserved steps can be released.
 *
 * <p>It sweeps them in planned order. A move goes out if reports show room for it. One that has to
 * wait holds back its vehicle's later steps, and all later moves onto its node or link or a rival
 * of those, which keeps the passing order. The clock can only hold a step back, so that it can
 * still be replanned.
 *
 * <p>Under tight spacing, a move may count on the room that another with the same start leaves. The
 * two then belong to one group, which the fleet starts together or not at all.
 */
final class ReleaseRule {
  private static final Comparator<Candidate> PLANNED_ORDER =
      Comparator.comparingLong(Candidate::start).thenComparing(Candidate::moves);

  private final SiteState site;
  private final SiteGraph graph;
  private final boolean tight;
  private final Occupancy occupancy;
  private final BitSet waitingVehicles = new BitSet();
  private final BitSet awaitedPlaces = new BitSet();
  // These four describe the moves of one start time that are still in the running.
  private final BitSet moving = new BitSet();
  private final int[] entering;
  private final int[] leaving;
  private final int[] leaver;
  private final MoveGroups groups;

  /** A reserved step that is due. Its arc is -1 if it is a stop. */
  private record Candidate(int vehicle, long number, Step step, long start, int arc) {
    boolean moves() {
      return arc >= 0;
    }
  }

  ReleaseRule(SiteState site) {
    this.site = site;
    graph = site.graph();
    tight = graph.site().spacing() == Spacing.TIGHT;
    occupancy = new Occupancy(graph);
    entering = new int[graph.nodeCount()];
    leaving = new int[graph.nodeCount()];
    leaver = new int[graph.nodeCount()];
    groups = new MoveGroups(graph.vehicleCount());
  }

  /** The steps to release now, of those planned to start before {@code until}. */
  List<Fact.Release> releasable(double now, double until) {
    List<Candidate> due = candidates(Millis.nearest(until));
    List<Fact.Release> releases = new ArrayList<>();
    if (due.isEmpty()) {
      return releases;
    }
    occupancy.read(site.table(), graph.vehicleCount());
    waitingVehicles.clear();
    awaitedPlaces.clear();
    groups.restart();
    List<Candidate> together = new ArrayList<>();
    for (int index = 0; index < due.size(); index++) {
      Candidate candidate = due.get(index);
      if (!mayStart(candidate, now)) {
        holdBack(candidate);
      } else if (candidate.moves()) {
        together.add(candidate);
      } else {
        releases.add(release(candidate, 0));
      }
      if (index + 1 == due.size() || due.get(index + 1).start() != candidate.start()) {
        releaseThoseWithRoom(together, releases);
        together.clear();
      }
    }
    return releases;
  }

  private List<Candidate> candidates(long until) {
    List<Candidate> due = new ArrayList<>();
    for (int vehicle = 0; vehicle < graph.vehicleCount(); vehicle++) {
      Itinerary steps = site.table().of(vehicle);
      for (long number = steps.released(); number < steps.reserved(); number++) {
        Step step = steps.step(number);
        long start = Millis.nearest(step.start());
        if (start >= until) {
          break;
        }
        int arc = step.moves() ? graph.arc(steps.nodeBefore(number), steps.nodeAfter(number)) : -1;
        due.add(new Candidate(vehicle, number, step, start, arc));
      }
    }
    // The sort is stable, so a vehicle's steps of one start time keep their sequence.
    due.sort(PLANNED_ORDER);
    return due;
  }

  private boolean mayStart(Candidate candidate, double now) {
    double start = Math.max(now, candidate.step().start());
    int vehicle = candidate.vehicle();
    if (waitingVehicles.get(vehicle)
        || site.table().of(vehicle).recall() != 0
        || start < site.disruptions().stoppedUntil(vehicle)
        || !chargeCovers(candidate, now)) {
      return false;
    }
    StopId stop = candidate.step().stop();
    if (stop == null) {
      return start >= site.disruptions().closedUntil(graph.link(candidate.arc()))
          && !awaitedPlaces.get(graph.linkPlace(candidate.arc()))
          && !awaitedPlaces.get(graph.head(candidate.arc()));
    }
    if (!stop.beginsOrder()) {
      return true;
    }
    Order order = site.orders().get(stop.order()).order();
    return site.orders().unfinishedPredecessor(order) == null
        && (order.onLate() == OnLate.SERVE || start <= order.firstStop().latestOrNever());
  }

  private boolean chargeCovers(Candidate candidate, double now) {
    int vehicle = candidate.vehicle();
    Batteries batteries = site.batteries();
    return !batteries.has(vehicle)
        || batteries.levelAtAnchor(vehicle, now)
            >= LongStream.rangeClosed(site.table().of(vehicle).released(), candidate.number())
                .mapToDouble(number -> batteries.drain(vehicle, number))
                .sum();
  }

  private void holdBack(Candidate candidate) {
    waitingVehicles.set(candidate.vehicle());
    if (candidate.moves()) {
      await(graph.head(candidate.arc()));
      await(graph.linkPlace(candidate.arc()));
    }
  }

  private void await(int place) {
    awaitedPlaces.set(place);
    for (int rival : graph.rivals(place)) {
      awaitedPlaces.set(rival);
    }
  }

  /** Strikes out moves that lack room until all that are left have it, so that rings survive. */
  private void releaseThoseWithRoom(List<Candidate> moves, List<Fact.Release> releases) {
    moves.forEach(move -> count(move, 1));
    for (boolean struck = true; struck; ) {
      struck = false;
      for (Candidate move : moves) {
        if (moving.get(move.vehicle()) && !hasRoom(move)) {
          count(move, -1);
          holdBack(move);
          struck = true;
        }
      }
    }
    moves.removeIf(move -> !moving.get(move.vehicle()));
    groupFollowersWithLeaders(moves);
    for (Candidate move : moves) {
      releases.add(release(move, groups.numberOf(move.vehicle())));
      occupancy.enter(move.vehicle(), move.arc());
      count(move, -1);
    }
  }

  private void count(Candidate move, int change) {
    moving.set(move.vehicle(), change > 0);
    entering[graph.head(move.arc())] += change;
    leaving[graph.tail(move.arc())] += tight ? change : 0;
  }

  private boolean hasRoom(Candidate move) {
    int node = graph.head(move.arc());
    int holder = occupancy.holder(graph.linkPlace(move.arc()));
    // A vehicle that starts its next move has left the link before it.
    boolean linkFree = holder == Occupancy.FREE || (tight && holder >= 0 && moving.get(holder));
    return linkFree
        && entering[node] <= occupancy.room(node) + leaving[node]
        && !occupancy.excludes(move.vehicle(), node)
        && !occupancy.excludes(move.vehicle(), graph.linkPlace(move.arc()));
  }

  private void groupFollowersWithLeaders(List<Candidate> moves) {
    for (Candidate move : moves) {
      groups.separate(move.vehicle());
      leaver[graph.tail(move.arc())] = move.vehicle();
    }
    for (Candidate move : moves) {
      for (int node : new int[] {graph.tail(move.arc()), graph.head(move.arc())}) {
        if (entering[node] > 0 && entering[node] > occupancy.room(node)) {
          groups.join(move.vehicle(), leaver[node]);
        }
      }
      int holder = occupancy.holder(graph.linkPlace(move.arc()));
      if (holder >= 0) {
        groups.join(move.vehicle(), holder);
      }
    }
  }

  private Fact.Release release(Candidate candidate, int group) {
    return new Fact.Release(
        graph.vehicleId(candidate.vehicle()), candidate.number(), candidate.step(), group);
  }
}
