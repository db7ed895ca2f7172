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
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.simulator.Outcome;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The data from which a page replays a simulation. */
public final class SimulationReport {
  /** About 50 MB, which a browser still opens in seconds. */
  private static final int MOST_VISITS = 3_000_000;

  private final Site site;
  private final Outcome outcome;
  private final int mostVisits;
  private final Map<String, Integer> nodeNumbers = new HashMap<>();

  public SimulationReport(Site site, Outcome outcome) {
    this(site, outcome, MOST_VISITS);
  }

  SimulationReport(Site site, Outcome outcome, int mostVisits) {
    this.site = site;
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
    double end = isCut ? arrivals[mostVisits] : last;
    ObjectNode data = Reports.begin("simulation", "Simulation of " + site.id(), subtitle);
    data.put("end", end).put("isCut", isCut);
    data.set("figures", Reports.tree(outcome.figures()));
    data.set("unserved", Reports.tree(outcome.unserved()));
    data.set("stuck", Reports.tree(outcome.stuck()));
    data.set("site", SiteJson.toJson(site));
    data.putArray("orders").addAll(outcome.orders().stream().map(OrderJson::toJson).toList());
    data.putArray("incidents").addAll(outcome.incidents().stream().map(Reports::tree).toList());
    data.set("services", Reports.tree(outcome.trace().services()));
    addJourneys(data.putArray("journeys"), end);
    return data;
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
