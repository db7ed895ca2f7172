package io.yardmaster.simulator;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.Distances;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Decides when a simulation that serves nothing any more is given up. */
final class Patience {
  private static final double LEAST_SECONDS = 600;

  private final double lastKnownEvent;
  private final double longestFairWait;

  Patience(Scenario scenario) {
    double last = 0;
    double longestStop = 0;
    List<Order> orders = new ArrayList<>(scenario.orders());
    for (Incident incident : scenario.incidents()) {
      last = Math.max(last, incident.at() + secondsOf(incident));
      if (incident instanceof Incident.Change change) {
        orders.add(change.order());
      }
    }
    for (Order order : orders) {
      last = Math.max(last, scenario.backlog() > 0 ? 0 : order.release());
      for (Stop stop : order.stops().stream().map(OrderStop::stop).toList()) {
        last = Math.max(last, stop.earliest());
        longestStop = Math.max(longestStop, stop.duration());
      }
    }
    lastKnownEvent = last;
    longestFairWait =
        LEAST_SECONDS
            + longestStop
            + longestClearance(scenario.site(), scenario.allVehicles())
            + longestChargingQueue(scenario);
  }

  private static double longestChargingQueue(Scenario scenario) {
    long chargers = scenario.site().nodes().stream().filter(node -> node.has(Role.CHARGER)).count();
    double[] seconds =
        scenario.allVehicles().stream()
            .map(Vehicle::battery)
            .filter(Objects::nonNull)
            .mapToDouble(Battery::chargeSeconds)
            .toArray();
    return chargers == 0
        ? 0
        : Arrays.stream(seconds).sum() / chargers + Arrays.stream(seconds).max().orElse(0);
  }

  private static double secondsOf(Incident incident) {
    if (incident instanceof Incident.Stall stall) {
      return stall.seconds();
    }
    return incident instanceof Incident.CloseLane closure ? closure.seconds() : 0;
  }

  /** Generous: the slowest vehicle crosses the site several times, as may some in its way. */
  private static double longestClearance(Site site, List<Vehicle> fleet) {
    SiteGraph graph = new SiteGraph(site);
    double slowest = fleet.stream().mapToDouble(Vehicle::speed).min().orElse(1);
    Distances distances = new Distances(graph, graph.mobilityAt(slowest).moveMillis(), 0);
    long farthest = 0;
    for (Vehicle vehicle : fleet.stream().limit(8).toList()) {
      DistanceField field = distances.to(graph.node(vehicle.start()));
      for (int node = 0; node < graph.nodeCount(); node++) {
        farthest = Math.max(farthest, field.from(node) % DistanceField.UNREACHABLE);
      }
    }
    return Millis.toSeconds(farthest) * (6 + 2 * Math.min(8, fleet.size()));
  }

  double givesUpAt(double lastProgressAt) {
    return Math.max(lastProgressAt, lastKnownEvent) + longestFairWait;
  }
}
