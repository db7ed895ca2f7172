package io.yardmaster.simulator;

import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The input of a simulation. The site is valid, and the orders and incidents are valid for it.
 *
 * @param delayProbability how likely each move is to set off a second late
 * @param startingSequences by vehicle id, where the tactical planner first puts these stops
 * @param until when the run ends at the latest; may be infinite
 * @param backlog how many orders are kept open, in their sequence; 0 to open each at its release
 */
public record Scenario(
    Site site,
    List<Order> orders,
    List<Incident> incidents,
    PlannerSettings settings,
    double delayProbability,
    Map<String, List<StopId>> startingSequences,
    double until,
    int backlog) {
  public Scenario(
      Site site,
      List<Order> orders,
      List<Incident> incidents,
      PlannerSettings settings,
      double delayProbability,
      Map<String, List<StopId>> startingSequences) {
    this(
        site,
        orders,
        incidents,
        settings,
        delayProbability,
        startingSequences,
        Double.POSITIVE_INFINITY,
        0);
  }

  public Scenario(
      Site site,
      List<Order> orders,
      List<Incident> incidents,
      PlannerSettings settings,
      double delayProbability) {
    this(site, orders, incidents, settings, delayProbability, Map.of());
  }

  public static Scenario of(Site site, List<Order> orders) {
    return new Scenario(site, orders, List.of(), PlannerSettings.DEFAULT, 0);
  }

  /** By time; those of one time as they were given. */
  public List<Incident> incidentsInOrder() {
    return incidents.stream().sorted(Comparator.comparingDouble(Incident::at)).toList();
  }

  /** The site's vehicles, and those that incidents add. */
  public List<Vehicle> allVehicles() {
    List<Vehicle> vehicles = new ArrayList<>(site.vehicles());
    for (Incident incident : incidents) {
      if (incident instanceof Incident.AddVehicle addition) {
        vehicles.add(addition.vehicle());
      }
    }
    return vehicles;
  }

  public Scenario withIncidents(List<Incident> newIncidents) {
    return new Scenario(
        site, orders, newIncidents, settings, delayProbability, startingSequences, until, backlog);
  }

  public Scenario withSettings(PlannerSettings newSettings) {
    return new Scenario(
        site, orders, incidents, newSettings, delayProbability, startingSequences, until, backlog);
  }

  public Scenario withDelayProbability(double probability) {
    return new Scenario(
        site, orders, incidents, settings, probability, startingSequences, until, backlog);
  }

  public Scenario withStartingSequences(Map<String, List<StopId>> sequences) {
    return new Scenario(
        site, orders, incidents, settings, delayProbability, sequences, until, backlog);
  }

  public Scenario withUntil(double time) {
    return new Scenario(
        site, orders, incidents, settings, delayProbability, startingSequences, time, backlog);
  }

  public Scenario withBacklog(int count) {
    return new Scenario(
        site, orders, incidents, settings, delayProbability, startingSequences, until, count);
  }
}
