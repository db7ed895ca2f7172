package io.yardmaster.tactical.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.yardmaster.model.batch.Effort;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Vehicle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** Asserts that a plan keeps the documented rules. It shares no code with the solvers. */
final class PlanCheck {
  private static final double MARGIN = 1e-5;

  private final Problem problem;
  private final Map<String, Order> orders = new HashMap<>();
  private final Map<String, Node> nodes = new HashMap<>();
  private final FloydWarshallShortestPaths<String, DefaultWeightedEdge> paths;
  private final Map<String, Double> begun = new HashMap<>();
  private final Map<String, Double> finished = new HashMap<>();
  private double distance;
  private double tardiness;

  private PlanCheck(Problem problem) {
    this.problem = problem;
    problem.orders().forEach(order -> orders.put(order.id(), order));
    problem.site().nodes().forEach(node -> nodes.put(node.id(), node));
    var graph =
        new DirectedWeightedPseudograph<String, DefaultWeightedEdge>(DefaultWeightedEdge.class);
    nodes.keySet().forEach(graph::addVertex);
    for (Lane lane : problem.site().lanes()) {
      graph.setEdgeWeight(graph.addEdge(lane.from(), lane.to()), lane.length());
      if (!lane.oneWay()) {
        graph.setEdgeWeight(graph.addEdge(lane.to(), lane.from()), lane.length());
      }
    }
    paths = new FloydWarshallShortestPaths<>(graph);
  }

  static void check(Problem problem, Plan plan) {
    new PlanCheck(problem).check(plan);
    plan.front().forEach(member -> check(problem, member));
  }

  private void check(Plan plan) {
    assertThat(plan.routes()).extracting(Plan.VehicleRoute::vehicle).doesNotHaveDuplicates();
    plan.routes().forEach(this::check);
    begun.forEach(
        (id, at) ->
            orders
                .get(id)
                .after()
                .forEach(earlier -> assertThat(finished.get(earlier)).isLessThan(at + MARGIN)));
    assertThat(plan.unassigned()).noneMatch(left -> left.reason().isBlank());
    assertThat(
            Stream.concat(
                finished.keySet().stream(), plan.unassigned().stream().map(Plan.Unassigned::order)))
        .containsExactlyInAnyOrderElementsOf(orders.keySet());
    assertThat(plan.summary().distance()).isCloseTo(distance, within(MARGIN));
    assertThat(plan.summary().tardiness()).isCloseTo(tardiness, within(MARGIN));
    assertThat(plan.summary().makespan())
        .isEqualTo(plan.routes().stream().mapToDouble(Plan.VehicleRoute::endAt).max().orElse(0));
  }

  private void check(Plan.VehicleRoute route) {
    Vehicle vehicle =
        problem.site().vehicles().stream()
            .filter(v -> v.id().equals(route.vehicle()))
            .findAny()
            .orElseThrow();
    String node = vehicle.start();
    double free = 0;
    double distanceBefore = distance;
    for (Plan.TimedStop timed : route.stops()) {
      Order order = orders.get(timed.order());
      Stop stop = order.stop(timed.kind());
      Effort effort = problem.effortOf(order, vehicle);
      free += travel(vehicle, node, stop.node());
      if (timed.kind() == order.firstKind()) {
        assertThat(begun.put(order.id(), timed.at())).isNull();
        free += effort.setup();
      }
      assertThat(timed.at() + MARGIN)
          .isGreaterThan(Math.max(free, Math.max(stop.earliest(), order.release())));
      assertThat(order.onLate() == OnLate.SERVE || timed.at() < stop.latestOrNever() + MARGIN)
          .isTrue();
      free = timed.at() + effort.durationOf(stop);
      node = stop.node();
      if (timed.kind() == order.lastKind()) {
        assertThat(finished.put(order.id(), free)).isNull();
        tardiness += Math.max(0, timed.at() - stop.latestOrNever());
      }
    }
    Shift shift = problem.shiftOf(vehicle);
    free += shift.end() == null ? 0 : travel(vehicle, node, shift.end());
    assertThat(route.endAt()).isCloseTo(free, within(MARGIN)).isFinite();
    assertThat(free).isLessThan(shift.returnByOrNever() + MARGIN);
    if (vehicle.battery() != null) {
      assertThat(
              vehicle.battery().charge() - (distance - distanceBefore) / vehicle.battery().range())
          .isGreaterThan(vehicle.battery().floor() - MARGIN);
    }
    checkCargo(vehicle, route);
  }

  private void checkCargo(Vehicle vehicle, Plan.VehicleRoute route) {
    Set<Order> own =
        route.stops().stream().map(stop -> orders.get(stop.order())).collect(Collectors.toSet());
    assertThat(own)
        .allMatch(order -> vehicle.skills().containsAll(order.skills()))
        .allMatch(order -> order.vehicle() == null || order.vehicle().equals(vehicle.id()));
    double energy = own.stream().mapToDouble(o -> problem.effortOf(o, vehicle).energyOf(o)).sum();
    assertThat(vehicle.energy() == null || energy <= vehicle.energy()).isTrue();
    Set<Order> aboard = new HashSet<>(own);
    aboard.removeIf(order -> order.firstKind() != StopKind.DELIVERY);
    for (Plan.TimedStop stop : route.stops()) {
      assertThat(aboard.stream().mapToDouble(Order::load).sum())
          .isLessThanOrEqualTo(vehicle.capacity());
      Order order = orders.get(stop.order());
      if (stop.kind() != StopKind.VISIT) {
        assertThat(stop.kind() == StopKind.PICKUP ? aboard.add(order) : aboard.remove(order))
            .isTrue();
      }
    }
    assertThat(aboard).isEmpty();
  }

  /** Adds the way to the distance, and returns its seconds. */
  private double travel(Vehicle vehicle, String from, String to) {
    if (from.equals(to)) {
      return 0;
    }
    TravelMatrix matrix = problem.matrixOf(vehicle);
    int row = problem.site().nodes().indexOf(nodes.get(from));
    int column = problem.site().nodes().indexOf(nodes.get(to));
    double metres =
        matrix != null
            ? matrix.distance(row, column)
            : problem.site().lanes().isEmpty()
                ? nodes.get(from).straightLineTo(nodes.get(to))
                : paths.getPathWeight(from, to);
    distance += metres;
    double seconds =
        matrix != null && matrix.hasTimes() ? matrix.time(row, column) : metres / vehicle.speed();
    return seconds / Math.pow(problem.shiftOf(vehicle).performance(), 2);
  }
}
