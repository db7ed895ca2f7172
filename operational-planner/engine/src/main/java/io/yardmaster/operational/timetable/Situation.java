package io.yardmaster.operational.timetable;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.Distances;
import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.Readiness;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.path.state.TravelTimes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a router needs to know in one round: where and when each vehicle's plan begins, and its
 * goals. Times are milliseconds from the round's start. Read-only while a router works.
 */
public final class Situation {
  /** Stands for any time too far off to plan for. A few such times can be added up safely. */
  public static final int FAR = 500_000_000;

  private final SiteState site;
  private final SiteGraph graph;
  private final TravelTimes travelTimes;
  private final boolean tight;
  private final int typicalMove;
  private final boolean movesInStep;
  private final int[] anchors;
  private final int[] freeAt;
  private final int[] leaveAt;
  private final int[] arcOpenAt;
  private final int[] linkOpenAt;
  private final int[] lastReportedOn;
  private final Goals[] goals;
  private final GoalSetter goalSetter;
  private final ChargerStay chargerStay;
  private final BitSet keptOnChargers = new BitSet();
  private long origin;

  public Situation(SiteState site) {
    this.site = site;
    graph = site.graph();
    travelTimes = new TravelTimes(site);
    tight = graph.site().spacing() == Spacing.TIGHT;
    int vehicles = graph.vehicleCount();
    int[] hops =
        IntStream.range(0, vehicles)
            .mapToObj(travelTimes::moveMillis)
            .distinct()
            .flatMapToInt(
                millis ->
                    IntStream.range(0, millis.length)
                        .filter(arc -> millis[arc] < Mobility.BARRED)
                        .map(arc -> millis[arc] + graph.crossMillis(graph.head(arc))))
            .sorted()
            .toArray();
    typicalMove = hops.length == 0 ? 1000 : hops[hops.length / 2];
    movesInStep = tight && Arrays.stream(hops).allMatch(millis -> millis == 1000);
    anchors = new int[vehicles];
    freeAt = new int[vehicles];
    leaveAt = new int[vehicles];
    arcOpenAt = new int[graph.arcCount()];
    linkOpenAt = new int[graph.linkCount()];
    lastReportedOn = new int[graph.nodeCount()];
    goals = Stream.generate(Goals::new).limit(vehicles).toArray(Goals[]::new);
    goalSetter = new GoalSetter(this);
    chargerStay = new ChargerStay(this);
  }

  /** Reads the site as it stands for its latest round. Goals are set separately. */
  public void refresh(double now) {
    origin = Millis.nearest(site.round().startAt());
    travelTimes.refresh(now);
    Arrays.fill(arcOpenAt, 0);
    for (int arc = 0; arc < arcOpenAt.length && site.disruptions().version() > 0; arc++) {
      arcOpenAt[arc] = Math.max(0, fromClock(site.disruptions().closedUntil(graph.link(arc))));
    }
    for (int vehicle = 0; vehicle < anchors.length; vehicle++) {
      Readiness ready = Readiness.of(site, vehicle, now);
      anchors[vehicle] = site.table().of(vehicle).anchor();
      lastReportedOn[site.table().of(vehicle).node()] = vehicle;
      freeAt[vehicle] = onBeat(vehicle, ready.freeAt());
      leaveAt[vehicle] = onBeat(vehicle, ready.leaveAt());
      if (!tight) {
        keepNodesBehindClear(vehicle, now);
      }
    }
    if (graph.hasRivals()) {
      Arrays.setAll(arcOpenAt, arc -> Math.max(arcOpenAt[arc], linkOpenAt[graph.link(arc)]));
      Arrays.fill(linkOpenAt, 0);
    }
  }

  /** A live fleet that moves in step is always a few milliseconds off; plans keep to the beat. */
  private int onBeat(int vehicle, long time) {
    int relative = (int) Math.min(FAR, time - origin);
    return movesInStep && !isStopped(vehicle) ? (relative + 499) / 1000 * 1000 : relative;
  }

  /** Places that released moves have yet to clear, and their rivals, cannot be entered sooner. */
  private void keepNodesBehindClear(int vehicle, double now) {
    Itinerary steps = site.table().of(vehicle);
    long end = Millis.nearest(steps.started() > steps.finished() ? steps.reportedAt() : now);
    for (long number = steps.finished(); number < steps.released(); number++) {
      Step step = steps.step(number);
      end = Math.max(end, Millis.nearest(step.start())) + Millis.nearest(step.end() - step.start());
      int node = steps.nodeBefore(number);
      if (step.moves()) {
        int cleared = (int) Math.min(FAR, end - origin);
        if (graph.capacity(node) == 1) {
          barEntry(node, cleared);
        }
        barRivals(node, cleared);
        barRivals(graph.linkPlace(graph.arc(node, steps.nodeAfter(number))), cleared);
      }
    }
  }

  private void barRivals(int place, int until) {
    for (int rival : graph.rivals(place)) {
      if (rival < graph.nodeCount()) {
        barEntry(rival, until);
      } else {
        linkOpenAt[rival - graph.nodeCount()] =
            Math.max(linkOpenAt[rival - graph.nodeCount()], until);
      }
    }
  }

  private void barEntry(int node, int until) {
    for (int at = graph.firstIncoming(node); at < graph.firstIncoming(node + 1); at++) {
      int arc = graph.incomingArc(at);
      arcOpenAt[arc] = Math.max(arcOpenAt[arc], until);
    }
  }

  /**
   * Sets every vehicle's goals.
   *
   * @param assignments by vehicle number
   * @param owners orders that only the given vehicle may begin
   * @param reach how far ahead stops are worth planning for
   */
  public void setGoals(List<Assignment> assignments, Map<String, Integer> owners, int reach) {
    goalSetter.reserveOrders(owners);
    for (int vehicle = 0; vehicle < goals.length; vehicle++) {
      goalSetter.set(vehicle, assignments.get(vehicle), reach);
      keepOnChargerIfLow(vehicle);
    }
  }

  private void keepOnChargerIfLow(int vehicle) {
    boolean stays =
        goals[vehicle].stopCount() == 0 && goals[vehicle].firstNode() == anchors[vehicle];
    double seconds = stays ? chargerStay.secondsLeft(vehicle, toClock(0)) : 0;
    keptOnChargers.set(vehicle, seconds > 0);
    if (seconds > 0) {
      leaveAt[vehicle] = Math.max(leaveAt[vehicle], fromClock(toClock(freeAt[vehicle]) + seconds));
    }
  }

  /** Whether the vehicle has too little charge to make way. It then cannot leave until it has. */
  public boolean needsItsCharger(int vehicle) {
    return keptOnChargers.get(vehicle);
  }

  /** Sets one vehicle's goals, however far ahead they lie. */
  public void setAllGoalsOf(int vehicle, Assignment assignment) {
    goalSetter.set(vehicle, assignment, Integer.MAX_VALUE);
  }

  public SiteState site() {
    return site;
  }

  public SiteGraph graph() {
    return graph;
  }

  public int vehicleCount() {
    return anchors.length;
  }

  public boolean isTight() {
    return tight;
  }

  /** The median time of a move with its crossing: the scale of this site's traffic. */
  public int typicalMove() {
    return typicalMove;
  }

  /** Until the next round. Steps that start sooner are released before it. */
  public int tick() {
    return (int) Millis.nearest(site.round().tick());
  }

  public int anchor(int vehicle) {
    return anchors[vehicle];
  }

  /** A vehicle whose last report was from this node, or -1. */
  public int reportedOn(int node) {
    return site.table().of(lastReportedOn[node]).node() == node ? lastReportedOn[node] : -1;
  }

  /** When the vehicle can start a stop at its anchor. */
  public int freeAt(int vehicle) {
    return freeAt[vehicle];
  }

  /** When the vehicle can leave its anchor. */
  public int leaveAt(int vehicle) {
    return leaveAt[vehicle];
  }

  /** Whether the vehicle is stalled or out of action. */
  public boolean isStopped(int vehicle) {
    return site.stoppedUntil(vehicle) > site.round().startAt();
  }

  public boolean isClosed(int arc) {
    return site.disruptions().closedUntil(graph.link(arc)) > site.round().startAt();
  }

  /** The earliest start of a move along this arc, by closures and released moves. */
  public int openAt(int arc) {
    return arcOpenAt[arc];
  }

  public Goals goals(int vehicle) {
    return goals[vehicle];
  }

  /** How long each arc takes the vehicle. The array is shared. */
  public int[] moveMillis(int vehicle) {
    return travelTimes.moveMillis(vehicle);
  }

  public boolean mayUse(int vehicle, int arc) {
    return moveMillis(vehicle)[arc] < Mobility.BARRED;
  }

  /** Not thread-safe. */
  public Distances distances(int vehicle) {
    return travelTimes.of(vehicle);
  }

  /** Rises when disruptions change the distances. */
  public int distanceVersion() {
    return travelTimes.version();
  }

  /** A time on the site's clock as one of this round, rounded up and kept within {@link #FAR}. */
  public int fromClock(double seconds) {
    return (int) Math.max(-FAR, Math.min(FAR, Millis.atLeast(Math.min(seconds, 1e12)) - origin));
  }

  public double toClock(int time) {
    return Millis.toSeconds(origin + time);
  }
}
