package io.yardmaster.simulator.audit;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace.Visit;
import io.yardmaster.simulator.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A vehicle's visits, from its start or its joining until its removal. */
record Career(Vehicle vehicle, List<Visit> visits) {
  /** Splits each journey where an event added its vehicle. */
  static List<Career> of(Scenario scenario, Map<String, List<Visit>> journeys) {
    Map<String, Vehicle> founders = new LinkedHashMap<>();
    scenario.site().vehicles().forEach(vehicle -> founders.put(vehicle.id(), vehicle));
    founders
        .keySet()
        .forEach(
            id ->
                Foul.unless(
                    !journeys.getOrDefault(id, List.of()).isEmpty(),
                    "vehicle %s has no journey",
                    id));
    List<Career> careers = new ArrayList<>();
    journeys.forEach(
        (id, visits) -> {
          for (int index = 0; index < visits.size(); index++) {
            Visit visit = visits.get(index);
            Vehicle begins =
                index == 0 && founders.containsKey(id)
                    ? founders.get(id)
                    : addedAt(scenario, id, visit);
            Foul.unless(
                index > 0 || (begins != null && begins.start().equals(visit.node())),
                "vehicle %s does not begin on its start",
                id);
            if (begins != null) {
              careers.add(new Career(begins, new ArrayList<>()));
            }
            careers.get(careers.size() - 1).visits().add(visit);
          }
        });
    return careers;
  }

  private static @Nullable Vehicle addedAt(Scenario scenario, String id, Visit visit) {
    for (Incident incident : scenario.incidents()) {
      if (incident instanceof Incident.AddVehicle addition
          && addition.vehicle().id().equals(id)
          && addition.vehicle().start().equals(visit.node())
          && Objects.equals(visit.arrival(), addition.at())) {
        return addition.vehicle();
      }
    }
    return null;
  }

  double since() {
    return requireNonNull(visits.get(0).arrival());
  }

  double until() {
    return Objects.requireNonNullElse(
        visits.get(visits.size() - 1).departure(), Double.POSITIVE_INFINITY);
  }
}
