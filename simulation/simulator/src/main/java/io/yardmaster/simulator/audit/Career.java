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
    List<Incident> incidents = scenario.incidentsInOrder();
    journeys.forEach(
        (id, visits) -> careers.addAll(split(id, founders.get(id), visits, incidents)));
    return careers;
  }

  private static List<Career> split(
      String id, @Nullable Vehicle founder, List<Visit> visits, List<Incident> incidents) {
    List<Career> careers = new ArrayList<>();
    List<Incident> unspent = incidents;
    Visit previous = null;
    for (Visit visit : visits) {
      Vehicle begins = previous == null ? founder : null;
      int addition = begins == null ? additionBehind(id, previous, visit, unspent) : -1;
      if (addition >= 0) {
        begins = ((Incident.AddVehicle) unspent.get(addition)).vehicle();
        unspent = unspent.subList(addition + 1, unspent.size());
      }
      Foul.unless(
          previous != null || (begins != null && begins.start().equals(visit.node())),
          "vehicle %s does not begin on its start",
          id);
      if (begins != null) {
        careers.add(new Career(begins, new ArrayList<>()));
      }
      careers.get(careers.size() - 1).visits().add(visit);
      previous = visit;
    }
    return careers;
  }

  /**
   * The index of the addition that put the vehicle on this visit, or -1. One takes effect at its
   * time, or later if it has to wait for a removal.
   */
  private static int additionBehind(
      String id, @Nullable Visit previous, Visit visit, List<Incident> incidents) {
    double arrival = Objects.requireNonNullElse(visit.arrival(), Double.NEGATIVE_INFINITY);
    boolean waits = false;
    Incident ownRemoval = null;
    for (int index = 0; index < incidents.size() && incidents.get(index).at() <= arrival; index++) {
      Incident incident = incidents.get(index);
      if (incident instanceof Incident.RemoveVehicle removal) {
        waits = true;
        ownRemoval = ownRemoval == null && removal.vehicle().equals(id) ? removal : ownRemoval;
      } else if (incident instanceof Incident.AddVehicle addition
          && addition.vehicle().id().equals(id)
          && addition.vehicle().start().equals(visit.node())) {
        boolean onTime = addition.at() == arrival;
        if (previous == null
            ? onTime || waits
            : ownRemoval == null ? onTime : isGone(id, previous, ownRemoval, arrival, incidents)) {
          return index;
        }
      }
    }
    return -1;
  }

  /** A vehicle that is being removed first finishes its move, unless it has broken down. */
  private static boolean isGone(
      String id, Visit last, Incident removal, double time, List<Incident> incidents) {
    boolean broken = false;
    for (Incident incident : incidents) {
      if (incident.at() > time) {
        break;
      } else if (incident instanceof Incident.Breakdown breakdown) {
        broken |= breakdown.vehicle().equals(id);
      } else if (incident instanceof Incident.Repair repair) {
        broken &= !repair.vehicle().equals(id) || repair.at() >= removal.at();
      }
    }
    return broken || requireNonNull(last.departure()) >= removal.at();
  }

  double since() {
    return requireNonNull(visits.get(0).arrival());
  }

  double until() {
    return Objects.requireNonNullElse(
        visits.get(visits.size() - 1).departure(), Double.POSITIVE_INFINITY);
  }
}
