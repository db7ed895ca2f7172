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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The data from which a page draws a batch plan, and each plan of its front. */
public final class PlanReport {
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
      SiteGraph graph = new SiteGraph(problem.site());
      legs(problem, plan).forEach(leg -> addWay(graph, leg.get(0), leg.get(1), ways));
    }
    return data;
  }

  /** The pairs of nodes that follow each other on some route. */
  private static Set<List<String>> legs(Problem problem, Plan plan) {
    Map<String, Order> orders =
        problem.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
    Map<String, Vehicle> fleet =
        problem.site().vehicles().stream()
            .collect(Collectors.toMap(Vehicle::id, vehicle -> vehicle));
    Set<List<String>> legs = new LinkedHashSet<>();
    for (Plan each : Stream.concat(Stream.of(plan), plan.front().stream()).toList()) {
      for (Plan.VehicleRoute route : each.routes()) {
        Vehicle vehicle = requireNonNull(fleet.get(route.vehicle()));
        String here = vehicle.start();
        for (Plan.TimedStop stop : route.stops()) {
          Order order = requireNonNull(orders.get(stop.order()));
          String next = (stop.kind().endsOrder() ? order.lastStop() : order.firstStop()).node();
          legs.add(List.of(here, next));
          here = next;
        }
        legs.add(List.of(here, Objects.requireNonNullElse(problem.shiftOf(vehicle).end(), here)));
      }
    }
    return legs;
  }

  private static void addWay(SiteGraph graph, String from, String to, ObjectNode ways) {
    RouteQuery.shortest(graph, link -> false, from, to)
        .ifPresent(
            way ->
                ways.putObject(graph.node(from) + " " + graph.node(to))
                    .put("metres", way.length())
                    .set("nodes", Reports.tree(way.nodes().stream().map(graph::node).toList())));
  }
}
