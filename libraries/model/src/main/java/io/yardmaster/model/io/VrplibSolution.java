package io.yardmaster.model.io;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Vehicle;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A plan as a solution file of CVRPLIB. A customer is the position of its node, from 0. In a mixed
 * fleet, a route has the number of its vehicle, and those of idle vehicles are empty.
 */
public final class VrplibSolution {
  private static final int COST_DECIMALS = 4;

  private final Map<String, Order> orders = new HashMap<>();
  private final Map<String, Integer> customers = new HashMap<>();

  /** By vehicle id; empty if all vehicles are alike. */
  private final Map<String, Integer> routeNumbers = new HashMap<>();

  /**
   * Checks the problem before any work is done on it.
   *
   * @throws BadInputException if the format cannot state its plans
   */
  public VrplibSolution(Problem problem) {
    if (problem.hasAssistants()) {
      throw new BadInputException("a VRPLIB solution has no place for flights");
    }
    problem.orders().forEach(order -> orders.put(order.id(), order));
    problem.site().nodes().forEach(node -> customers.put(node.id(), customers.size()));
    List<Vehicle> fleet = problem.site().vehicles();
    if (fleet.stream()
            .map(vehicle -> List.of(vehicle.withId(""), problem.shiftOf(vehicle)))
            .distinct()
            .count()
        > 1) {
      boolean numbered = fleet.stream().allMatch(vehicle -> vehicle.id().matches("[1-9]\\d{0,5}"));
      fleet.forEach(
          vehicle ->
              routeNumbers.put(
                  vehicle.id(),
                  numbered ? Integer.parseInt(vehicle.id()) : routeNumbers.size() + 1));
    }
  }

  public void write(Plan plan, Appendable out) throws IOException {
    TreeMap<Integer, List<Plan.TimedStop>> routes = new TreeMap<>();
    for (Plan.VehicleRoute route : plan.routes()) {
      routes.put(routeNumbers.getOrDefault(route.vehicle(), routes.size() + 1), route.stops());
    }
    for (int number = 1; !routes.isEmpty() && number <= routes.lastKey(); number++) {
      out.append("Route #" + number + ":");
      for (Plan.TimedStop stop : routes.getOrDefault(number, List.of())) {
        out.append(" " + customers.get(stop.nodeIn(requireNonNull(orders.get(stop.order())))));
      }
      out.append('\n');
    }
    BigDecimal cost =
        BigDecimal.valueOf(plan.summary().cost()).setScale(COST_DECIMALS, RoundingMode.HALF_EVEN);
    out.append("Cost " + cost.stripTrailingZeros().toPlainString() + "\n");
  }
}
