package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Role;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteState;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lets orders into the plan no faster than their busiest stop can serve them.
 *
 * <p>A node or station is a bottleneck if its open stops will take longer than the fleet needs for
 * all its work. Vehicles that set off for it sooner than they can be served would only crowd round
 * it, and bar the way out. So it gets an order, oldest first, only once what it has been given will
 * be done by the time that order could arrive, or is a single turn.
 */
final class Pacing {
  /** The drive to an order's first stop, as a share of a typical order. */
  private static final double EMPTY_SHARE = 0.6;

  // A place is paced from a little below the fleet's pace, since that is only an estimate.
  private static final double BOTTLENECK_FROM = 0.8;

  // A shorter queue is gone before pacing could help.
  private static final double LEAST_CYCLES = 2;

  /** Seconds of a place's time, for all open stops and for those that vehicles have been given. */
  private static final class Backlog {
    final double change;
    final int room;
    double wanted;
    double granted;

    Backlog(double change, int room) {
      this.change = change;
      this.room = room;
    }

    double turnOf(Stop stop) {
      return (stop.duration() + change) / room;
    }
  }

  private final SiteState site;
  private final SiteGraph graph;
  private final Workload work;
  private final Tour[] tours;
  private final Map<String, Backlog> backlogs = new HashMap<>();
  private double ordersPerVehicle;
  private boolean holdsAny;

  Pacing(SiteState site, Workload work, Tour[] tours) {
    this.site = site;
    this.work = work;
    this.tours = tours;
    graph = site.graph();
  }

  /** Counts the site's orders, before new ones are let in. */
  void survey(List<OrderRecord> waiting) {
    backlogs.clear();
    holdsAny = false;
    if (waiting.isEmpty() || tours.length == 0) {
      return;
    }
    int orders = 0;
    for (OrderRecord record : site.orders().active()) {
      if (record.vehicle() >= 0 && site.isOutOfAction(record.vehicle())) {
        continue;
      }
      orders++;
      boolean granted = record.vehicle() >= 0 || work.slotOf(record.order().id()) >= 0;
      List<OrderStop> stops = record.order().stops();
      for (OrderStop next : stops.subList(record.releasedStops(), stops.size())) {
        Backlog backlog = backlogAt(next.stop());
        if (backlog != null) {
          backlog.wanted += backlog.turnOf(next.stop());
          backlog.granted += granted ? backlog.turnOf(next.stop()) : 0;
        }
      }
    }
    ordersPerVehicle =
        (double) orders / Math.max(1, Arrays.stream(tours).filter(tour -> tour.available).count());
  }

  /** Whether the fleet is larger than the bottlenecks can use. */
  boolean holdsAny() {
    return holdsAny;
  }

  /** A head start for vehicles that are out already, so that the surplus stays parked. */
  double reluctanceOf(Tour tour) {
    boolean isParked =
        tour.size == 0
            && graph.site().nodes().get(site.table().of(tour.vehicle).anchor()).has(Role.PARKING);
    return holdsAny && isParked ? work.tripSeconds : 0;
  }

  /** The place whose turn the order has to wait for, or null if it may be planned now. */
  @Nullable String bottleneckOf(Order order) {
    if (Urgency.isPressing(order) || order.vehicle() != null || !order.skills().isEmpty()) {
      return null;
    }
    double cycle = (1 + EMPTY_SHARE) * work.tripSeconds;
    for (int index = 0; index < order.stopCount(); index++) {
      OrderStop next = order.stops().get(index);

      double lead = index == 0 ? EMPTY_SHARE * work.tripSeconds : cycle - next.stop().duration();
      Backlog backlog = backlogAt(next.stop());
      if (backlog != null
          && backlog.wanted > Math.max(LEAST_CYCLES, BOTTLENECK_FROM * ordersPerVehicle) * cycle
          && backlog.granted > Math.max(lead, backlog.turnOf(next.stop()))) {
        holdsAny = true;
        return next.stop().node();
      }
    }
    return null;
  }

  void noteAdmitted(Order order) {
    for (OrderStop next : order.stops()) {
      Backlog backlog = backlogAt(next.stop());
      if (backlog != null) {
        backlog.granted += backlog.turnOf(next.stop());
      }
    }
  }

  /** Null for a stop that takes no time, or is not due yet. */
  private @Nullable Backlog backlogAt(Stop stop) {
    if (stop.duration() == 0 || stop.earliest() > work.origin + work.tripSeconds) {
      return null;
    }
    return backlogs.computeIfAbsent(
        stop.node(),
        place -> {
          int[] nodes = graph.nodesFor(stop);
          return new Backlog(
              NodeQueues.changeSeconds(graph, nodes[0], 0),
              Arrays.stream(nodes).map(graph::capacity).sum());
        });
  }
}
