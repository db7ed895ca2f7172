package io.yardmaster.model.validation;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Vehicle;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Checks that a site could serve a live order. Thread-safe, and meant to be kept with its site. */
public final class OrderValidator {
  private static final Range DURATION = new Range(0, Limits.STAY_SECONDS);

  /** Vehicles that agree in all of this can serve the same orders. */
  private record Kind(
      int part,
      double capacity,
      List<String> skills,
      @Nullable Double energy,
      @Nullable String type) {}

  private final SiteGraph graph;
  private final Map<Optional<String>, Reachability> waysByType = new ConcurrentHashMap<>();
  private final List<Vehicle> oneOfEachKind;

  public OrderValidator(SiteGraph graph) {
    this.graph = graph;

    Map<Kind, Vehicle> kinds = new LinkedHashMap<>();
    for (Vehicle vehicle : graph.site().vehicles()) {
      int part = graph.component(graph.vehicle(vehicle.id()), graph.node(vehicle.start()));
      kinds.putIfAbsent(
          new Kind(part, vehicle.capacity(), vehicle.skills(), vehicle.energy(), vehicle.type()),
          vehicle);
    }
    oneOfEachKind = List.copyOf(kinds.values());
  }

  /** Refuses an order that no vehicle could ever serve. Its {@code after} is not looked up. */
  public void validate(Order order) {
    try {
      if (order.firstKind() == StopKind.DELIVERY) {
        throw new BadInputException(
            "\"pickup\" is missing; a delivery alone is for batch plans only");
      }
      int first = checkedNode(order.firstKind(), order.firstStop());
      int last = checkedNode(order.lastKind(), order.lastStop());
      requireVehicle(order, first, last);
    } catch (BadInputException fault) {
      throw fault.at("order " + Quote.of(order.id()));
    }
  }

  private int checkedNode(StopKind kind, Stop stop) {
    int node = graph.node(stop.node());
    if (node < 0) {
      throw new BadInputException("unknown node " + Quote.of(stop.node())).at(kind.label());
    }
    DURATION.check(kind.label() + ": \"duration\"", stop.duration());
    return node;
  }

  private boolean leads(Vehicle vehicle, int from, int to) {
    return waysByType
        .computeIfAbsent(
            Optional.ofNullable(vehicle.type()),
            type -> new Reachability(graph, graph.vehicle(vehicle.id())))
        .leads(from, to);
  }

  private void requireVehicle(Order order, int first, int last) {
    List<Vehicle> candidates = candidatesFor(order);
    boolean anyFit = false;
    boolean anyWayOn = false;
    for (Vehicle vehicle : candidates) {
      if (order.suits(vehicle)) {
        boolean wayOn = leads(vehicle, first, last);
        if (wayOn && leads(vehicle, graph.node(vehicle.start()), first)) {
          return;
        }
        anyFit = true;
        anyWayOn |= wayOn;
      }
    }
    if (anyFit && !anyWayOn) {
      throw new BadInputException(
          "its delivery at %s is unreachable from its pickup at %s"
              .formatted(Quote.of(graph.nodeId(last)), Quote.of(graph.nodeId(first))));
    }
    if (anyFit) {
      throw new BadInputException(
          "its %s at %s is unreachable for every vehicle that could serve it"
              .formatted(order.firstKind().label(), Quote.of(graph.nodeId(first))));
    }
    Vehicle nearest =
        Collections.max(
            candidates,
            Comparator.comparingLong(
                    (Vehicle vehicle) ->
                        order.skills().stream().filter(vehicle.skills()::contains).count())
                .thenComparingDouble(Vehicle::capacity));
    throw new BadInputException(
        "no vehicle can serve it: it %s (vehicle %s comes nearest)"
            .formatted(order.objectionTo(nearest), Quote.of(nearest.id())));
  }

  private List<Vehicle> candidatesFor(Order order) {
    String named = order.vehicle();
    if (named != null) {
      return List.of(graph.site().vehicles().get(IncidentValidator.checkedVehicle(named, graph)));
    }
    if (oneOfEachKind.isEmpty()) {
      throw new BadInputException("no vehicle can serve it: the site has none");
    }
    return oneOfEachKind;
  }
}
