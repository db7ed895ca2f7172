package io.yardmaster.cli.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.io.VehicleJson;
import io.yardmaster.model.message.Charge;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The data from which a page replays a simulation. */
public final class SimulationReport {
  /** About 50 MB, which a browser still opens in seconds. */
  private static final int MOST_VISITS = 3_000_000;

  private static final Set<OrderState> ENDED_UNSERVED =
      Set.of(OrderState.REJECTED, OrderState.WITHDRAWN, OrderState.FAILED);

  private final Scenario scenario;
  private final Site site;
  private final Outcome outcome;
  private final int mostVisits;
  private final Map<String, Integer> nodeNumbers = new HashMap<>();

  /** Of a run with no set end and no backlog. */
  public SimulationReport(Site site, Outcome outcome) {
    this(Scenario.of(site, outcome.orders()), outcome);
  }

  public SimulationReport(Scenario scenario, Outcome outcome) {
    this(scenario, outcome, MOST_VISITS);
  }

  SimulationReport(Scenario scenario, Outcome outcome, int mostVisits) {
    this.scenario = scenario;
    site = scenario.site();
    this.outcome = outcome;
    this.mostVisits = mostVisits;
    site.nodes().forEach(node -> nodeNumbers.put(node.id(), nodeNumbers.size()));
  }

  public JsonNode data(String subtitle) {
    double[] arrivals =
        outcome.trace().journeys().stream()
            .flatMap(journey -> journey.visits().stream())
            .mapToDouble(visit -> Objects.requireNonNullElse(visit.arrival(), 0.0))
            .sorted()
            .toArray();
    boolean isCut = arrivals.length > mostVisits;
    double last = Math.max(outcome.figures().makespan(), Arrays.stream(arrivals).max().orElse(0));
    Set<String> open = idsOfUnserved(state -> !ENDED_UNSERVED.contains(state));
    boolean wasEnded =
        !open.isEmpty() && outcome.stuck().isEmpty() && Double.isFinite(scenario.until());
    double end = isCut ? arrivals[mostVisits] : wasEnded ? scenario.until() : last;
    ObjectNode data = Reports.begin("simulation", "Simulation of " + site.id(), subtitle);
    data.put("end", end).put("isCut", isCut).put("wasEnded", wasEnded);
    data.set("figures", Reports.tree(outcome.figures()));
    data.set("unserved", Reports.tree(outcome.unserved()));
    data.set("stuck", Reports.tree(outcome.stuck()));
    data.set("site", SiteJson.toJson(site));
    addOrders(data.putArray("orders"), outcome.orders().size() - open.size());
    data.putArray("incidents").addAll(outcome.incidents().stream().map(Reports::tree).toList());
    addServices(data.putArray("services"));
    addJourneys(data.putArray("journeys"), end);
    return data;
  }

  private Set<String> idsOfUnserved(Predicate<OrderState> states) {
    return outcome.unserved().stream()
        .filter(order -> states.test(order.state()))
        .map(Outcome.Unserved::order)
        .collect(Collectors.toSet());
  }

  /** An order that a backlog has not reached has no release. */
  private void addOrders(ArrayNode orders, int ended) {
    for (Order order : outcome.orders()) {
      ObjectNode json = OrderJson.toJson(order);
      boolean isAhead = scenario.backlog() > 0 && orders.size() >= scenario.backlog() + ended;
      orders.add(isAhead ? json.without("release") : json);
    }
  }

  /** A failed order is left out, since its load left the site with its vehicle. */
  private void addServices(ArrayNode services) {
    Map<String, List<Report>> starts = outcome.stopStartsByOrder();
    starts.keySet().removeAll(idsOfUnserved(ENDED_UNSERVED::contains));
    for (Order order : outcome.orders()) {
      List<Report> own = starts.get(order.id());
      if (own != null) {
        ObjectNode service =
            services.addObject().put("order", order.id()).put("vehicle", own.get(0).vehicle());
        service
            .putArray("stopsAt")
            .addAll(own.stream().map(start -> Json.number(start.at())).toList());
        if (!site.stations().isEmpty()) {
          own.stream().map(Report::node).forEach(service.putArray("nodes")::add);
        }
      }
    }
  }

  private void addJourneys(ArrayNode journeys, double end) {
    Map<String, Vehicle> fleet = new HashMap<>();
    site.vehicles().forEach(vehicle -> fleet.put(vehicle.id(), vehicle));
    for (Incident incident : outcome.incidents()) {
      if (incident instanceof Incident.AddVehicle added) {
        fleet.putIfAbsent(added.vehicle().id(), added.vehicle());
      }
    }
    Map<String, List<Charge>> charges =
        outcome.charges().stream()
            .filter(charge -> charge.at() <= end)
            .collect(Collectors.groupingBy(Charge::vehicle));
    for (Trace.Journey journey : outcome.trace().journeys()) {
      Vehicle vehicle = requireNonNull(fleet.get(journey.vehicle()));
      ObjectNode entry = journeys.addObject();
      entry.set("vehicle", VehicleJson.toJson(vehicle));
      entry.putRawValue("visits", new RawValue(visits(journey, end)));
      ArrayNode readings = entry.putArray("charges");
      for (Charge charge : charges.getOrDefault(vehicle.id(), List.of())) {
        readings
            .addArray()
            .add(Json.number(charge.at()))
            .add(Math.round(1e3 * charge.level()) / 1e3);
      }
    }
  }

  /** As text, since a tree of millions of numbers would take many times the memory. */
  private String visits(Trace.Journey journey, double end) {
    StringJoiner numbers = new StringJoiner(",", "[", "]");
    for (Trace.Visit visit : journey.visits()) {
      Double departure = visit.departure();
      boolean stays = departure == null || departure > end;
      numbers
          .add(String.valueOf(nodeNumbers.get(visit.node())))
          .add(time(visit.arrival()))
          .add(time(stays ? null : departure));
      if (stays) {
        break;
      }
    }
    return numbers.toString();
  }

  private static String time(@Nullable Double seconds) {
    return seconds == null ? "null" : Json.number(seconds).asText();
  }
}
