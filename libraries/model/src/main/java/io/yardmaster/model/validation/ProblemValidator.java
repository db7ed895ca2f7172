package io.yardmaster.model.validation;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a batch problem's parts fit together. An order that no vehicle can serve is no fault:
 * a plan leaves it out, and says why.
 */
public final class ProblemValidator {
  public static final int MAX_ORDERS = 10_000;
  public static final int MAX_VEHICLES = 2_000;

  /** The solvers keep the distance between each two nodes in use: 290 MB at this limit. */
  public static final int MAX_USED_NODES = 6_000;

  public static final int MAX_ORDERS_TIMES_VEHICLES = 5_000_000;

  /** A stop at a station counts once for each of the station's nodes. */
  private static final int MAX_STOPS = 200_000;

  /** A vehicle that is named in {@code byVehicle} has a duration of its own for every stop. */
  private static final int MAX_STOPS_TIMES_OWN_EFFORTS = 10_000_000;

  /** Each type of vehicle that lanes name has a table of distances of its own. */
  private static final int MAX_DISTANCES = 4 * MAX_USED_NODES * MAX_USED_NODES;

  private ProblemValidator() {}

  public static void validate(Problem problem) {
    Site site = problem.site();
    checkSize(problem.orders().size(), site.vehicles().size());
    SiteValidator.validateStructure(site);
    Set<String> nodes = site.nodes().stream().map(Node::id).collect(Collectors.toSet());
    Set<String> vehicles = site.vehicles().stream().map(Vehicle::id).collect(Collectors.toSet());
    for (Vehicle vehicle : site.vehicles()) {
      String place = "vehicle " + Quote.of(vehicle.id());
      Shift shift = problem.shiftOf(vehicle);
      if (shift.leaveAt() > shift.returnByOrNever()) {
        throw new BadInputException("its \"leaveAt\" is after its \"returnBy\"").at(place);
      }
      requireKnown("node", shift.end(), nodes, "end of " + place);
      requireKnown("matrix", shift.matrix(), problem.matrices().keySet(), place);
      requireKnown(
          "matrix",
          shift.assistants().matrix(),
          problem.matrices().keySet(),
          "assistants of " + place);
    }
    Set<String> places = new HashSet<>(nodes);
    site.stations().forEach(station -> places.add(station.id()));
    OrderBook book = new OrderBook();
    for (Order order : problem.orders()) {
      if (book.find(order.id()) != null) {
        throw new BadInputException("two orders have the id " + Quote.of(order.id()));
      }
      book.add(order);
      String place = "order " + Quote.of(order.id());
      for (int index = 0; index < order.stopCount(); index++) {
        OrderStop stop = order.stops().get(index);
        String name = order.listedStops().isEmpty() ? stop.kind().label() : "stops[" + index + "]";
        requireKnown("node", stop.stop().node(), places, place + ": " + name);
      }

      requireKnown("vehicle", order.vehicle(), vehicles, place);
      for (String vehicle : problem.efforts().getOrDefault(order.id(), Map.of()).keySet()) {
        requireKnown("vehicle", vehicle, vehicles, place + ": byVehicle");
      }
    }
    book.checkPrecedence();
    checkStops(problem);
    checkDistances(problem);
    problem.matrices().forEach((name, matrix) -> checkMatrix(name, matrix, nodes.size()));
  }

  private static void checkStops(Problem problem) {
    Map<String, List<String>> stations = problem.stationsInUse();
    long stops =
        problem.orders().stream()
            .flatMap(order -> order.stops().stream())
            .map(stop -> stations.get(stop.stop().node()))
            .mapToLong(nodes -> nodes == null ? 1 : nodes.size())
            .sum();
    Limits.requireAtMost(stops, MAX_STOPS, "stops, with one for each node of a stop's station");
    long named =
        problem.efforts().values().stream()
            .flatMap(own -> own.keySet().stream())
            .distinct()
            .count();
    Limits.requireAtMost(
        stops * named, MAX_STOPS_TIMES_OWN_EFFORTS, "pairs of a stop and a vehicle in byVehicle");
  }

  private static void checkDistances(Problem problem) {
    long used = problem.usedNodes().size();
    Limits.requireAtMost(used, MAX_USED_NODES, "nodes with a stop on them");
    Set<String> types = new HashSet<>();
    problem.site().lanes().forEach(lane -> types.addAll(lane.vehicleTypes()));
    types.retainAll(
        problem.site().vehicles().stream().map(Vehicle::type).collect(Collectors.toSet()));
    Limits.requireAtMost(
        types.size() * used * used,
        MAX_DISTANCES,
        "distances, one for each two nodes in use and each vehicle type that lanes name");
  }

  /** Refuses counts above the limits; a reader calls it before it builds anything so large. */
  public static void checkSize(long orders, long vehicles) {
    Limits.requireAtMost(orders, MAX_ORDERS, "orders for one plan");
    Limits.requireAtMost(vehicles, MAX_VEHICLES, "vehicles for one plan");
    Limits.requireAtMost(
        orders * vehicles, MAX_ORDERS_TIMES_VEHICLES, "pairs of an order and a vehicle");
  }

  private static void requireKnown(
      String kind, @Nullable String id, Set<String> known, String place) {
    if (id != null && !known.contains(id)) {
      throw new BadInputException("unknown " + kind + " " + Quote.of(id)).at(place);
    }
  }

  private static void checkMatrix(String name, TravelMatrix matrix, int nodes) {
    if (matrix.size() != nodes) {
      throw new BadInputException(
              "it has " + matrix.size() + " rows, but needs one for each of " + nodes + " nodes")
          .at("matrix " + Quote.of(name));
    }
  }
}
