package io.yardmaster.orders.fleet;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.book.Fleet;
import io.yardmaster.orders.book.Waiting;
import io.yardmaster.orders.book.internal.Loads;
import io.yardmaster.orders.fleet.VehicleStatus.State;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Describes a site's vehicles and reservation table at one moment. */
public final class FleetView {
  /**
   * All vehicles, in the site's order, when its clock read {@code at}.
   *
   * @param joining the vehicles that were asked for and are not there yet
   * @param leaving those that were asked to leave and are still there
   */
  public record Vehicles(
      double at,
      List<VehicleStatus> vehicles,
      List<ClosedLane> closedLanes,
      List<String> joining,
      List<String> leaving) {}

  /** The reservation table, and the lanes that nobody may enter. */
  public record Reservations(
      double at, long version, List<Reservation> reservations, List<ClosedLane> closedLanes) {}

  /** The node that a vehicle holds, and its unfinished steps. */
  public record Reservation(String vehicle, String node, List<ReservedStep> steps) {}

  /** A step with its planned times. Once released, only a recall takes it back. */
  public record ReservedStep(
      long number,
      String node,
      double start,
      double end,
      @Nullable StopId stop,
      boolean released,
      boolean started) {}

  /** The lanes between two nodes. */
  public record ClosedLane(String from, String to, double until) {}

  /** A graph, and those of its links that are closed. */
  record OpenLanes(SiteGraph graph, BitSet closed) {}

  private final SiteState site;
  private final SiteGraph graph;
  private final double now;

  FleetView(SiteState site, double now) {
    this.site = site;
    this.now = now;
    graph = site.graph();
  }

  Vehicles vehicles(List<Wait> waits, Fleet fleet) {
    Map<String, Wait> waitOf = new HashMap<>();
    waits.forEach(wait -> waitOf.put(wait.vehicle(), wait));
    Map<Integer, List<Integer>> holders = holders();
    List<VehicleStatus> vehicles = new ArrayList<>();
    for (int vehicle = 0; vehicle < graph.vehicleCount(); vehicle++) {
      vehicles.add(status(vehicle, waitOf.get(graph.vehicleId(vehicle)), holders));
    }
    return new Vehicles(
        now,
        vehicles,
        closedLanes(),
        fleet.joining().stream().map(Vehicle::id).toList(),
        fleet.leaving());
  }

  private VehicleStatus status(
      int vehicle, @Nullable Wait wait, Map<Integer, List<Integer>> holders) {
    Itinerary steps = site.table().of(vehicle);
    Step step = stepUnderWay(steps);
    State state;
    Waiting waiting = null;
    if (site.disruptions().isBroken(vehicle)) {
      state = State.BROKEN_DOWN;
      waiting =
          Waiting.because(
              Objects.requireNonNullElse(
                  site.disruptions().trouble(vehicle), "it has broken down"));
    } else if (Double.isInfinite(site.disruptions().stoppedUntil(vehicle))) {
      state = State.STALLED;
      waiting = Waiting.because("it is being removed");
    } else if (step == null && site.isOutOfAction(vehicle)) {
      state = State.STALLED;
      waiting = Waiting.because("its battery is flat");
    } else if (site.disruptions().stoppedUntil(vehicle) > now) {
      state = State.STALLED;
      waiting =
          Waiting.because(
              "it is stalled until " + Quote.number(site.disruptions().stoppedUntil(vehicle)));
    } else if (step != null) {
      state = step.moves() ? State.MOVING : State.SERVING;
    } else {
      // A wait is as old as the last planning round, and the vehicle may have moved on since.
      boolean holds = wait != null && wait.node().equals(graph.nodeId(steps.node()));
      waiting = holds ? Waiting.of(requireNonNull(wait)) : whyNextStepWaits(vehicle, holders);
      state = waiting == null ? State.IDLE : State.WAITING;
    }
    Node node = graph.site().nodes().get(steps.node());
    String reason = waiting == null ? null : waiting.reason();
    boolean hasBattery = site.batteries().has(vehicle);
    return new VehicleStatus(
        graph.vehicleId(vehicle),
        state,
        node.id(),
        node.x(),
        node.y(),
        step,
        aboard(vehicle),
        hasBattery ? Math.round(site.batteries().level(vehicle, now) * 1000) / 1000.0 : null,
        hasBattery && site.batteries().isCharging(vehicle, now),
        reason,
        waiting);
  }

  private static @Nullable Step stepUnderWay(Itinerary steps) {
    if (steps.started() == steps.finished()) {
      return null;
    }
    Step planned = steps.step(steps.finished());
    long end = Millis.nearest(steps.reportedAt() + planned.end() - planned.start());
    return new Step(planned.node(), steps.reportedAt(), Millis.toSeconds(end), planned.stop());
  }

  /** What the table alone tells, for a vehicle of which the planner said nothing. */
  private @Nullable Waiting whyNextStepWaits(int vehicle, Map<Integer, List<Integer>> holders) {
    Itinerary steps = site.table().of(vehicle);
    long next = steps.finished();
    if (next == steps.reserved()) {
      return site.orders().aboard(vehicle).isEmpty()
          ? null
          : Waiting.because("it waits for a route");
    }
    Step step = steps.step(next);
    if (step.moves() && next == steps.released()) {
      for (int other : holders.getOrDefault(steps.nodeAfter(next), List.of())) {
        if (other != vehicle) {
          String ahead = graph.vehicleId(other);
          String reason = "it waits for vehicle " + ahead + " to clear " + step.node();
          return new Waiting(reason, ahead, step.node(), null, false);
        }
      }
    }
    String awaited =
        step.start() > now
            ? "is planned for " + Quote.number(step.start())
            : next < steps.released() ? "is released but not started" : "is not released yet";
    return Waiting.because("its next step, at " + step.node() + ", " + awaited);
  }

  /** For each node, the vehicles that stand on it or have been released to it. */
  private Map<Integer, List<Integer>> holders() {
    Map<Integer, List<Integer>> holders = new HashMap<>();
    for (int vehicle = 0; vehicle < graph.vehicleCount(); vehicle++) {
      Itinerary steps = site.table().of(vehicle);
      for (long number = steps.finished(); number <= steps.released(); number++) {
        holders.computeIfAbsent(steps.nodeBefore(number), node -> new ArrayList<>()).add(vehicle);
      }
    }
    return holders;
  }

  /** The ledger counts loads at the end of the released steps; this counts them now. */
  private List<String> aboard(int vehicle) {
    Set<String> begun = new LinkedHashSet<>();
    site.orders().aboard(vehicle).forEach(record -> begun.add(record.order().id()));
    Itinerary steps = site.table().of(vehicle);
    List<String> unfinished = ordersReleasedFrom(steps.finished(), steps);
    List<String> unstarted = ordersReleasedFrom(steps.started(), steps);
    begun.addAll(unfinished);
    List<String> aboard = new ArrayList<>();
    for (String id : begun) {
      OrderRecord record = site.orders().get(id);
      int started = record.releasedStops() - Collections.frequency(unstarted, id);
      int finished = record.releasedStops() - Collections.frequency(unfinished, id);
      if (Loads.areAboard(record.order(), started, finished)) {
        aboard.add(id);
      }
    }
    return aboard;
  }

  /** The order of each stop among the released steps from this one on. */
  private static List<String> ordersReleasedFrom(long first, Itinerary steps) {
    return LongStream.range(first, steps.released())
        .mapToObj(number -> steps.step(number).stop())
        .filter(Objects::nonNull)
        .map(StopId::order)
        .toList();
  }

  Reservations reservations(@Nullable String only) {
    List<Reservation> reservations =
        IntStream.range(0, graph.vehicleCount())
            .filter(vehicle -> only == null || only.equals(graph.vehicleId(vehicle)))
            .mapToObj(this::reservation)
            .toList();
    return new Reservations(now, site.table().version(), reservations, closedLanes());
  }

  private List<ClosedLane> closedLanes() {
    List<ClosedLane> closed = new ArrayList<>();
    BitSet unlisted = site.disruptions().closedLinks(now);
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      int link = graph.link(arc);
      if (unlisted.get(link)) {
        unlisted.clear(link);
        closed.add(
            new ClosedLane(
                graph.nodeId(graph.tail(arc)),
                graph.nodeId(graph.head(arc)),
                site.disruptions().closedUntil(link)));
      }
    }
    return closed;
  }

  private Reservation reservation(int vehicle) {
    Itinerary itinerary = site.table().of(vehicle);
    List<ReservedStep> steps = new ArrayList<>();
    for (long number = itinerary.finished(); number < itinerary.reserved(); number++) {
      Step step = itinerary.step(number);
      boolean released = number < itinerary.released();
      boolean started = number < itinerary.started();
      steps.add(
          new ReservedStep(
              number, step.node(), step.start(), step.end(), step.stop(), released, started));
    }
    return new Reservation(graph.vehicleId(vehicle), graph.nodeId(itinerary.node()), steps);
  }

  OpenLanes openLanes() {
    return new OpenLanes(graph, site.disruptions().closedLinks(now));
  }
}
