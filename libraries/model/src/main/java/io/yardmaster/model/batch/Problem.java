package io.yardmaster.model.batch;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A batch problem: a site, all of its orders at once, and what to aim for.
 *
 * @param shifts by vehicle id; a vehicle that is not listed has {@link Shift#OPEN}
 * @param efforts by order id and then vehicle id; {@link Effort#USUAL} where none is listed
 * @param matrices by name
 * @param grounded the ids of the orders that may not be flown
 * @param collected by order id, a load that its last stop takes aboard for the rest of the route
 * @param strictPriority whether an order is never left out for any number of lower priority
 */
public record Problem(
    Site site,
    List<Order> orders,
    Objective objective,
    Map<String, Shift> shifts,
    Map<String, Map<String, Effort>> efforts,
    Map<String, TravelMatrix> matrices,
    Set<String> grounded,
    Map<String, Double> collected,
    boolean strictPriority) {

  public Problem {
    orders = List.copyOf(orders);
    shifts = Map.copyOf(shifts);
    efforts = Map.copyOf(efforts);
    matrices = Map.copyOf(matrices);
    grounded = Set.copyOf(grounded);
    collected = Map.copyOf(collected);
  }

  /** A problem in which nothing is collected, and priority is not strict. */
  public Problem(
      Site site,
      List<Order> orders,
      Objective objective,
      Map<String, Shift> shifts,
      Map<String, Map<String, Effort>> efforts,
      Map<String, TravelMatrix> matrices,
      Set<String> grounded) {
    this(site, orders, objective, shifts, efforts, matrices, grounded, Map.of(), false);
  }

  /** A problem in which any order may be flown. */
  public Problem(
      Site site,
      List<Order> orders,
      Objective objective,
      Map<String, Shift> shifts,
      Map<String, Map<String, Effort>> efforts,
      Map<String, TravelMatrix> matrices) {
    this(site, orders, objective, shifts, efforts, matrices, Set.of());
  }

  /** A problem with open routes, and with travel and work as the site and the orders state them. */
  public static Problem of(Site site, List<Order> orders, Objective objective) {
    return new Problem(site, orders, objective, Map.of(), Map.of(), Map.of());
  }

  public Problem withObjective(Objective newObjective) {
    return new Problem(
        site, orders, newObjective, shifts, efforts, matrices, grounded, collected, strictPriority);
  }

  public Problem withShifts(Map<String, Shift> newShifts) {
    return new Problem(
        site, orders, objective, newShifts, efforts, matrices, grounded, collected, strictPriority);
  }

  public Problem withMatrices(Map<String, TravelMatrix> newMatrices) {
    return new Problem(
        site, orders, objective, shifts, efforts, newMatrices, grounded, collected, strictPriority);
  }

  public Problem withCollected(Map<String, Double> loads) {
    return new Problem(
        site, orders, objective, shifts, efforts, matrices, grounded, loads, strictPriority);
  }

  public Problem withStrictPriority(boolean strict) {
    return new Problem(
        site, orders, objective, shifts, efforts, matrices, grounded, collected, strict);
  }

  public double collectedBy(Order order) {
    return collected.getOrDefault(order.id(), 0.0);
  }

  public Shift shiftOf(Vehicle vehicle) {
    return shifts.getOrDefault(vehicle.id(), Shift.OPEN);
  }

  public boolean hasAssistants() {
    return shifts.values().stream().anyMatch(shift -> shift.assistants().count() > 0);
  }

  /** Whether some vehicle travels by a matrix, in which a detour may be a shortcut. */
  public boolean drivesByMatrix() {
    return site.vehicles().stream().anyMatch(vehicle -> matrixOf(vehicle) != null);
  }

  public Effort effortOf(Order order, Vehicle vehicle) {
    return efforts.getOrDefault(order.id(), Map.of()).getOrDefault(vehicle.id(), Effort.USUAL);
  }

  /** The nodes at which a vehicle starts or ends, or an order may have a stop. */
  public Set<String> usedNodes() {
    Set<String> used = new HashSet<>();
    for (Vehicle vehicle : site.vehicles()) {
      used.add(vehicle.start());
      used.add(Objects.requireNonNullElse(shiftOf(vehicle).end(), vehicle.start()));
    }
    Map<String, List<String>> stations = stationsInUse();
    for (String name : namesOfStops()) {
      used.addAll(stations.getOrDefault(name, List.of(name)));
    }

    return used;
  }

  /** By id, the nodes of each station that a stop names. Where a node has that id, it is meant. */
  public Map<String, List<String>> stationsInUse() {
    Map<String, List<String>> stations = new HashMap<>();
    site.stations().forEach(station -> stations.put(station.id(), station.nodes()));
    if (!stations.isEmpty()) {
      site.nodes().forEach(node -> stations.remove(node.id()));
      stations.keySet().retainAll(namesOfStops());
    }
    return stations;
  }

  private Set<String> namesOfStops() {
    return orders.stream()
        .flatMap(order -> order.stops().stream())
        .map(stop -> stop.stop().node())
        .collect(Collectors.toSet());
  }

  /** The site's nodes, with the lanes that this vehicle may use, and nothing else. */
  public Site layoutFor(Vehicle vehicle) {
    List<Lane> lanes = site.lanes().stream().filter(lane -> lane.admits(vehicle.type())).toList();
    return new Site(site.id(), site.spacing(), site.nodes(), lanes, List.of());
  }

  /** The matrix that the vehicle travels by, or null if it goes by lanes or in straight lines. */
  public @Nullable TravelMatrix matrixOf(Vehicle vehicle) {
    return matrices.get(
        Objects.requireNonNullElse(shiftOf(vehicle).matrix(), TravelMatrix.DEFAULT));
  }
}
