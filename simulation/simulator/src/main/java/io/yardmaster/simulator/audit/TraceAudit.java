package io.yardmaster.simulator.audit;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.model.trace.Trace.Service;
import io.yardmaster.model.trace.Trace.Visit;
import io.yardmaster.simulator.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Checks a trace against the rules of its site and orders. It shares no code with the engines. */
public final class TraceAudit {
  static final double TOLERANCE = 1e-5;

  private record Handling(double at, double seconds, double loadChange) {}

  private final Scenario scenario;
  private final Map<String, List<Visit>> journeys = new HashMap<>();
  private final Map<String, Service> served = new HashMap<>();
  private final Map<String, Order> orders = new HashMap<>();
  private final Map<String, List<String>> stationNodes = new HashMap<>();

  private TraceAudit(Scenario scenario) {
    this.scenario = scenario;
    scenario.site().stations().forEach(station -> stationNodes.put(station.id(), station.nodes()));
    scenario.site().nodes().forEach(node -> stationNodes.remove(node.id()));
  }

  /**
   * Checks motion, collisions, and every served order. That orders are served at all, or in time,
   * is for the caller to judge.
   *
   * @throws Foul with the first broken rule
   */
  public static void check(Scenario scenario, Trace trace) {
    new TraceAudit(scenario).check(trace);
  }

  private void check(Trace trace) {
    trace.journeys().forEach(journey -> journeys.put(journey.vehicle(), journey.visits()));
    List<Career> careers = Career.of(scenario, journeys);
    new MotionAudit(scenario).check(careers);
    scenario.orders().forEach(order -> orders.put(order.id(), order));
    for (Service service : trace.services()) {
      Foul.unless(served.put(service.order(), service) == null, "%s is served twice", service);
    }
    scenario.incidentsInOrder().forEach(this::apply);
    Map<String, List<Service>> byVehicle =
        trace.services().stream().collect(Collectors.groupingBy(Service::vehicle));
    for (Career career : careers) {
      checkWork(
          career.vehicle(),
          byVehicle.getOrDefault(career.vehicle().id(), List.of()).stream()
              .filter(
                  service ->
                      service.firstStopAt() >= career.since()
                          && service.firstStopAt() <= career.until())
              .toList());
    }
  }

  private void apply(Incident incident) {
    if (incident instanceof Incident.Withdraw withdrawal) {
      Foul.unless(
          !beginsAfter(withdrawal.order(), incident),
          "order %s is served though withdrawn",
          withdrawal.order());
    } else if (incident instanceof Incident.Change change
        && beginsAfter(change.order().id(), incident)) {
      orders.put(change.order().id(), change.order());
    }
  }

  private boolean beginsAfter(String order, Incident incident) {
    Service service = served.get(order);
    return service != null && service.firstStopAt() >= incident.at();
  }

  private void checkWork(Vehicle vehicle, List<Service> services) {
    List<Handling> handlings = new ArrayList<>();
    double energy = 0;
    for (Service service : services) {
      Order order = requireNonNull(orders.get(service.order()));
      Foul.unless(order.objectionTo(vehicle) == null, "%s is on an unfit vehicle", service);
      energy += order.energy();
      double ready = Math.max(order.release(), finishOfPredecessors(order));
      List<Double> starts = service.starts();
      Foul.unless(starts.size() == order.stopCount(), "%s has too few or too many stops", service);
      for (int index = 0; index < starts.size(); index++) {
        OrderStop stop = order.stops().get(index);
        ready = checkStop(service, stop.stop(), starts.get(index), ready);
        handlings.add(new Handling(starts.get(index), stop.stop().duration(), stop.loadChange()));
      }
    }

    double budget = Objects.requireNonNullElse(vehicle.energy(), energy);
    Foul.unless(energy <= budget + TOLERANCE, "vehicle %s runs out of energy", vehicle.id());
    checkHandlings(vehicle, handlings);
  }

  private static void checkHandlings(Vehicle vehicle, List<Handling> handlings) {
    handlings.sort(
        Comparator.comparingDouble(Handling::at).thenComparingDouble(Handling::loadChange));
    double load = 0;
    double busyUntil = 0;
    for (Handling handling : handlings) {
      load += handling.loadChange();
      Foul.unless(load <= vehicle.capacity() + TOLERANCE, "vehicle %s is overloaded", vehicle.id());
      if (handling.seconds() > 0) {
        Foul.unless(
            handling.at() >= busyUntil - TOLERANCE,
            "vehicle %s does two stops at once",
            vehicle.id());
        busyUntil = handling.at() + handling.seconds();
      }
    }
  }

  private double finishOfPredecessors(Order order) {
    double last = 0;
    for (String id : order.after()) {
      Service earlier = served.get(id);
      double finish =
          earlier == null
              ? Double.POSITIVE_INFINITY
              : earlier.lastStopAt() + requireNonNull(orders.get(id)).lastStop().duration();
      last = Math.max(last, finish);
    }
    return last;
  }

  /** Returns when the stop ends. */
  private double checkStop(Service service, Stop stop, double at, double ready) {
    Foul.unless(at >= Math.max(ready, stop.earliest()) - TOLERANCE, "%s starts too early", service);
    double end = at + stop.duration();
    List<String> nodes = stationNodes.getOrDefault(stop.node(), List.of(stop.node()));
    boolean present = false;
    for (Visit visit : journeys.getOrDefault(service.vehicle(), List.of())) {
      present |=
          nodes.contains(visit.node())
              && Objects.requireNonNullElse(visit.arrival(), Double.MAX_VALUE) <= at + TOLERANCE
              && Objects.requireNonNullElse(visit.departure(), end) >= end - TOLERANCE;
    }
    Foul.unless(present, "%s is not at %s from %s to %s", service, stop.node(), at, end);
    return end;
  }
}
