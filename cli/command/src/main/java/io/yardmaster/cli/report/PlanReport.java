package io.yardmaster.cli.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.PlanJson;
import io.yardmaster.model.io.ProblemJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.RouteQuery;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The data from which a page draws a batch plan, and each plan of its front. */
public final class PlanReport {
  private record Leg(Vehicle vehicle, String from, String to) {}

  private PlanReport() {}

  public static JsonNode data(Problem problem, Plan plan, String name, String subtitle) {
    ObjectNode data = Reports.begin("plan", "Plan for " + name, subtitle);
    data.set("problem", ProblemJson.toJson(problem).without("matrices"));
    ObjectNode speeds = data.putObject("speeds");
    for (Vehicle vehicle : problem.site().vehicles()) {
      if (problem.matrixOf(vehicle) == null) {
        speeds.put(vehicle.id(), vehicle.speed() * problem.shiftOf(vehicle).speedShare());
      }
    }
    data.set("plan", PlanJson.toJson(plan));
    ObjectNode ways = data.putObject("ways");
    if (!problem.site().lanes().isEmpty()) {
      Map<@Nullable String, SiteGraph> graphs = new HashMap<>();
      for (Leg leg : legs(problem, plan)) {
        addWay(
            graphs.computeIfAbsent(
                leg.vehicle.type(), type -> new SiteGraph(problem.layoutFor(leg.vehicle))),
            leg,
            ways);
      }
    }
    return data;
  }

  /** The pairs of nodes that follow each other on some route. */
  private static Set<Leg> legs(Problem problem, Plan plan) {
    Map<String, Order> orders =
        problem.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
    Map<String, Vehicle> fleet =
        problem.site().vehicles().stream()
            .collect(Collectors.toMap(Vehicle::id, vehicle -> vehicle));
    Set<Leg> legs = new LinkedHashSet<>();
    for (Plan each : Stream.concat(Stream.of(plan), plan.front().stream()).toList()) {
      for (Plan.VehicleRoute route : each.routes()) {
        Vehicle vehicle = requireNonNull(fleet.get(route.vehicle()));
        String here = vehicle.start();
        for (Plan.TimedStop stop : route.stops()) {
          Order order = requireNonNull(orders.get(stop.order()));
          String next = stop.nodeIn(order);
          legs.add(new Leg(vehicle, here, next));
          here = next;
        }
        legs.add(
            new Leg(
                vehicle, here, Objects.requireNonNullElse(problem.shiftOf(vehicle).end(), here)));
      }
    }
    return legs;
  }

  /** A way's key is the numbers of its ends, and then the vehicle's type if it has one. */
  private static void addWay(SiteGraph graph, Leg leg, ObjectNode ways) {
    String type = leg.vehicle.type();
    String key = graph.node(leg.from) + " " + graph.node(leg.to) + (type == null ? "" : " " + type);
    if (!ways.has(key)) {
      RouteQuery.shortest(graph, link -> false, leg.from, leg.to)
          .ifPresent(
              way ->
                  ways.putObject(key)
                      .put("metres", way.length())
                      .set("nodes", Reports.tree(way.nodes().stream().map(graph::node).toList())));
    }
  }
}
