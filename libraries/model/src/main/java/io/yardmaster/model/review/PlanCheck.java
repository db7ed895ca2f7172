package io.yardmaster.model.review;

import static io.yardmaster.model.review.BrokenRule.require;
import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Vehicle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Checks a batch plan against every rule of its problem, and works out its figures anew. It takes
 * the times that the plan states, and shares no code with the solvers.
 */
public final class PlanCheck {
  static final double MARGIN = 1e-5;

  /** What a plan that keeps the rules comes to. */
  public record Result(
      int orders,
      int served,
      int flown,
      int vehicles,
      double distance,
      double makespan,
      double tardiness) {}

  final Problem problem;
  final Ways ways;
  private final Map<String, List<String>> stations;
  private final Map<String, Order> orders = new LinkedHashMap<>();
  private final Map<String, Double> begun = new LinkedHashMap<>();
  private final Map<String, Double> finished = new HashMap<>();
  private double tardiness;

  private PlanCheck(Problem problem) {
    this.problem = problem;
    ways = new Ways(problem);
    stations = problem.stationsInUse();
    problem.orders().forEach(order -> orders.put(order.id(), order));
  }

  /**
   * Checks routes that may come from anywhere.
   *
   * @throws BrokenRule for the first fault
   */
  public static Result check(
      Problem problem, List<Plan.VehicleRoute> routes, List<Plan.Unassigned> unassigned) {
    PlanCheck check = new PlanCheck(problem);
    Result result = check.follow(routes);
    check.checkPrecedence();
    check.checkLeftOut(unassigned);
    return result;
  }

  /**
   * Checks a whole plan: also its summary, and each plan of its front.
   *
   * @throws BrokenRule for the first fault
   */
  public static void check(Problem problem, Plan plan) {
    Result found = check(problem, plan.routes(), plan.unassigned());
    Plan.Summary stated = plan.summary();
    agree("served", stated.served(), found.served);
    agree("vehicles", stated.vehicles(), found.vehicles);
    agree("distance", stated.distance(), found.distance);
    agree("makespan", stated.makespan(), found.makespan);
    agree(
        "makespan",
        stated.makespan(),
        plan.routes().stream().mapToDouble(Plan.VehicleRoute::endAt).max().orElse(0));
    agree("tardiness", stated.tardiness(), found.tardiness);
    plan.front().forEach(member -> check(problem, member));
  }

  private static void agree(String figure, double stated, double found) {
    require(
        Math.abs(stated - found) <= MARGIN,
        "the summary has %s for %s, but the routes give %s",
        stated,
        figure,
        found);
  }

  private Result follow(List<Plan.VehicleRoute> routes) {
    Map<String, Vehicle> idle = new HashMap<>();
    problem.site().vehicles().forEach(vehicle -> idle.put(vehicle.id(), vehicle));
    int flown = 0;
    int vehicles = 0;
    double distance = 0;
    double makespan = 0;
    for (Plan.VehicleRoute route : routes) {
      Vehicle vehicle = idle.remove(route.vehicle());
      require(vehicle != null, "vehicle %s is unknown, or has two routes", route.vehicle());
      if (!route.stops().isEmpty() || !route.flights().isEmpty()) {
        RouteCheck check = new RouteCheck(this, requireNonNull(vehicle), route);
        makespan = Math.max(makespan, check.check());
        distance += check.distance;
        flown += route.flights().size();
        vehicles++;
      }
    }
    return new Result(
        orders.size(), finished.size(), flown, vehicles, distance, makespan, tardiness);
  }

  Order order(String id) {
    require(orders.containsKey(id), "there is no order %s", id);
    return requireNonNull(orders.get(id));
  }

  /** The nodes on which a stop may be served. */
  List<String> nodesFor(Stop stop) {
    return stations.getOrDefault(stop.node(), List.of(stop.node()));
  }

  void begin(Order order, double at) {
    require(begun.put(order.id(), at) == null, "order %s is served twice", order.id());
  }

  void finish(Order order, double at, double duration) {
    finished.put(order.id(), at + duration);
    tardiness += Math.max(0, at - order.lastStop().latestOrNever());
  }

  private void checkPrecedence() {
    begun.forEach(
        (id, at) -> {
          for (String earlier : order(id).after()) {
            double done = finished.getOrDefault(earlier, Double.POSITIVE_INFINITY);
            require(
                done <= at + MARGIN, "order %s begins before order %s has finished", id, earlier);
          }
        });
  }

  private void checkLeftOut(List<Plan.Unassigned> unassigned) {
    Set<String> known = new HashSet<>(finished.keySet());
    for (Plan.Unassigned left : unassigned) {
      String id = order(left.order()).id();
      require(known.add(id), "order %s is unassigned twice, or both served and unassigned", id);
      require(!left.reason().isBlank(), "order %s is unassigned with no reason", id);
    }
    orders
        .keySet()
        .forEach(
            id -> require(known.contains(id), "order %s is neither served nor unassigned", id));
  }
}
