package io.yardmaster.path.state;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Halt;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Snapshot;
import io.yardmaster.model.order.StopId;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Every vehicle's steps: those released to it, and those reserved for it after them.
 *
 * <p>Two invariants make a site safe and live, whatever the planners do and however late the
 * vehicles are.
 *
 * <ol>
 *   <li><b>No collision.</b> A move is released only when reports show room for it on its lane and
 *       at its node, counting everything released before. Planned times play no part in that. See
 *       {@code ReleaseRule}.
 *   <li><b>No deadlock.</b> Starting from the <em>anchors</em>, where the released steps end, the
 *       reserved steps are a conflict-free schedule in which each vehicle keeps its last node for
 *       good. See {@code ConflictCheck}. Moves enter each node and lane in the order of that
 *       schedule, so the earliest reserved move never waits for a later one.
 * </ol>
 *
 * <p>A halt moves an anchor back, and a new vehicle adds one. Every reserved step is then dropped,
 * since standing at the anchors is always a conflict-free schedule.
 */
public final class ReservationTable {
  private final SiteGraph graph;
  private final OrderLedger orders;
  private final Itinerary[] itineraries;
  private long version;

  ReservationTable(SiteGraph graph, OrderLedger orders) {
    this.graph = graph;
    this.orders = orders;
    itineraries =
        graph.site().vehicles().stream()
            .map(vehicle -> new Itinerary(graph.node(vehicle.start())))
            .toArray(Itinerary[]::new);
  }

  /** Rises whenever a step is reserved, released or dropped. */
  public long version() {
    return version;
  }

  public Itinerary of(int vehicle) {
    return itineraries[vehicle];
  }

  /** Whether every step has been finished. */
  public boolean isIdle() {
    for (Itinerary itinerary : itineraries) {
      if (itinerary.finished() < itinerary.reserved()) {
        return false;
      }
    }
    return true;
  }

  void reserve(List<Route> routes) {
    for (Route route : routes) {
      Itinerary itinerary = itineraries[graph.vehicle(route.vehicle())];
      itinerary.dropFrom(route.firstStep());
      route.steps().forEach(step -> itinerary.add(step, graph.node(step.node())));
      version++;
    }
  }

  void release(List<Fact.Release> releases, long entry) {
    for (Fact.Release release : releases) {
      int vehicle = graph.vehicle(release.vehicle());
      itineraries[vehicle].releaseNext(release.group() == 0 ? 0 : entry << 24 | release.group());
      StopId stop = release.step().stop();
      if (stop != null) {
        orders.release(stop, vehicle);
      }
    }
    version++;
  }

  void record(Report report) {
    itineraries[graph.vehicle(report.vehicle())].record(report);
    StopId stop = report.stop();
    if (stop != null) {
      orders.record(stop, report);
    }
  }

  void recall(List<String> vehicles, long entry) {
    vehicles.forEach(vehicle -> itineraries[graph.vehicle(vehicle)].recallBy(entry));
  }

  void halt(List<Halt> halts) {
    boolean anchorMoved = false;
    for (Halt halt : halts) {
      Itinerary itinerary = itineraries[graph.vehicle(halt.vehicle())];
      for (long number = itinerary.released() - 1; number >= halt.nextStep(); number--) {
        StopId stop = itinerary.step(number).stop();
        if (stop != null) {
          orders.takeBack(stop);
        }
        anchorMoved = true;
      }
      itinerary.haltBefore(halt.nextStep());
    }
    if (anchorMoved) {
      dropReserved();
    }
  }

  void dropReserved() {
    for (Itinerary itinerary : itineraries) {
      itinerary.dropFrom(itinerary.released());
    }
    version++;
  }

  /** Drops an unbound order's reserved stops. The moves around them stay conflict-free. */
  void forgetStopsOf(String order) {
    for (Itinerary itinerary : itineraries) {
      if (itinerary.dropReservedStopsOf(order)) {
        version++;
      }
    }
  }

  List<Snapshot.VehicleEntry> snapshot() {
    return IntStream.range(0, itineraries.length).mapToObj(this::snapshot).toList();
  }

  private Snapshot.VehicleEntry snapshot(int vehicle) {
    Itinerary steps = itineraries[vehicle];
    return new Snapshot.VehicleEntry(
        graph.vehicleId(vehicle),
        graph.nodeId(steps.node()),
        steps.joinedAt(),
        Double.isFinite(steps.arrivedAt()) ? steps.arrivedAt() : null,
        steps.reportedAt(),
        steps.finished(),
        steps.started(),
        LongStream.range(steps.finished(), steps.reserved()).mapToObj(steps::step).toList(),
        LongStream.range(steps.finished(), steps.released()).mapToObj(steps::group).toList(),
        steps.recall(),
        orders.aboard(vehicle).stream().map(load -> load.order().id()).toList(),
        orders.energyUsed(vehicle));
  }

  void restore(Snapshot snapshot) {
    version = snapshot.tableVersion();
    for (Snapshot.VehicleEntry saved : snapshot.vehicles()) {
      int vehicle = graph.vehicle(saved.id());
      if (vehicle >= 0) {
        itineraries[vehicle] = new Itinerary(saved, graph);
      }
    }
  }
}
