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
import java.util.stream.IntStream;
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
      requireVehicle(
          order,
          IntStream.range(0, order.stopCount())
              .mapToObj(index -> checkedNodes(order, index))
              .toList());
    } catch (BadInputException fault) {
      throw fault.at("order " + Quote.of(order.id()));
    }
  }

  private int[] checkedNodes(Order order, int index) {
    Stop stop = order.stops().get(index).stop();
    int[] nodes = graph.nodesFor(stop);
    try {
      if (nodes.length == 0) {
        String known = graph.site().stations().isEmpty() ? "node " : "node or station ";
        throw new BadInputException("unknown " + known + Quote.of(stop.node()));
      }
      DURATION.check("\"duration\"", stop.duration());
      return nodes;
    } catch (BadInputException fault) {
      throw fault.at(
          order.listedStops().isEmpty() ? order.stopId(index).label() : "stops[" + index + "]");
    }
  }

  private Reachability waysOf(Vehicle vehicle) {
    return waysByType.computeIfAbsent(
        Optional.ofNullable(vehicle.type()),
        type -> new Reachability(graph, graph.vehicle(vehicle.id())));
  }

  private static String describe(Order order, int index) {
    return "its "
        + order.stopId(index).label()
        + " at "
        + Quote.of(order.stops().get(index).stop().node());
  }

  private void requireVehicle(Order order, List<int[]> stops) {
    List<Vehicle> candidates = candidatesFor(order);
    // The most stops that any vehicle gets through, if it is put down on the first.
    int farthest = 0;
    for (Vehicle vehicle : candidates) {
      if (order.suits(vehicle)) {
        Reachability ways = waysOf(vehicle);
        if (ways.stopsReached(new int[] {graph.node(vehicle.start())}, stops) == stops.size()) {
          return;
        }
        farthest = Math.max(farthest, ways.stopsReached(stops.get(0), stops));
      }
    }
    if (farthest == stops.size()) {
      throw new BadInputException(
          describe(order, 0) + " is unreachable for every vehicle that could serve it");
    } else if (farthest > 0) {
      throw new BadInputException(
          describe(order, farthest) + " is unreachable from " + describe(order, farthest - 1));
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
