package io.yardmaster.tactical.batch.exact;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/**
 * Finds a best plan by dynamic programming, where no stop ever waits or is late. Each vehicle's
 * best route for a set of orders is then its shortest, whatever the others do.
 *
 * <p>It takes the shortest route for every vehicle and set from {@link ShortestRoutes}, and then
 * shares out the orders, one vehicle after another. For n orders that is 3^n steps a vehicle.
 */
public final class SubsetSearch {
  private static final int MAX_ORDERS = 10;
  private static final int MAX_VEHICLES = 50;
  private static final Set<Objective> OBJECTIVES =
      EnumSet.of(Objective.DISTANCE, Objective.TIME, Objective.MAKESPAN);

  private final Instance instance;
  private final int sets;
  private final ShortestRoutes[] routes;

  /** By vehicle and set of orders; infinite if it cannot serve them. */
  private final double[][] metres;

  public SubsetSearch(Instance instance) {
    this.instance = instance;
    sets = 1 << instance.orderCount;
    routes = new ShortestRoutes[instance.vehicleCount];
    metres = new double[routes.length][sets];
    Map<List<Object>, ShortestRoutes> shared = new HashMap<>();
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      VehicleType type = instance.typeOf[vehicle];
      routes[vehicle] =
          shared.computeIfAbsent(
              List.of(type.capacity, type.endPlace, type.distances),
              key -> new ShortestRoutes(instance, type));
      for (int set = 1; set < sets; set++) {
        double length = routes[vehicle].length(type.startPlace, set);
        metres[vehicle][set] = allows(type, set, length) ? length : Double.POSITIVE_INFINITY;
      }
    }
  }

  public static boolean suits(Instance instance) {
    return instance.orderCount <= MAX_ORDERS
        && instance.vehicleCount <= MAX_VEHICLES
        && OBJECTIVES.contains(instance.objective())
        && instance.problem.matrices().isEmpty()
        && !instance.problem.hasAssistants()
        && !instance.problem.strictPriority()
        && instance.problem.collected().isEmpty()
        && instance.types.stream().allMatch(type -> type.leaveAt == 0)
        && !instance.precedence.any
        && !instance.hasHardDeadlines
        && !instance.hasDueTimes
        && Arrays.stream(instance.earliest).allMatch(earliest -> earliest == 0)
        && Arrays.stream(instance.preloaded).allMatch(load -> load == 0);
  }

  private boolean allows(VehicleType type, int set, double length) {
    double energy = 0;
    for (int rest = set; rest != 0; rest &= rest - 1) {
      int order = Integer.numberOfTrailingZeros(rest);
      if (!type.mayServe[order]) {
        return false;
      }
      energy += type.work.energy[order];
    }
    return energy <= type.energyBudget + Instance.TOLERANCE
        && length <= type.range + Instance.TOLERANCE;
  }

  public Timetable best() {
    double[][] prices = metres;
    if (instance.objective() == Objective.TIME) {
      prices = table((vehicle, set) -> metres[vehicle][set] * instance.typeOf[vehicle].pace);
    } else if (instance.objective() == Objective.MAKESPAN) {
      double[][] ends = table(this::end);
      double[] makespans = shareOut(ends, Math::max)[routes.length];
      double limit = makespans[bestSet(makespans)] + 1e-9;
      prices =
          table(
              (vehicle, set) ->
                  ends[vehicle][set] <= limit ? metres[vehicle][set] : Double.POSITIVE_INFINITY);
    }
    double[][] least = shareOut(prices, Double::sum);
    int left = bestSet(least[routes.length]);
    int[][] stops = new int[routes.length][];
    for (int vehicle = routes.length - 1; vehicle >= 0; vehicle--) {
      int own = left;
      while (least[vehicle][left & ~own] + prices[vehicle][own] != least[vehicle + 1][left]) {
        own = (own - 1) & left;
      }
      stops[vehicle] = routes[vehicle].stops(instance.typeOf[vehicle].startPlace, own);
      left &= ~own;
    }
    return requireNonNull(Timetable.of(instance, stops));
  }

  /** A vehicle's shortest route for a set of orders, one bit each; infinite if there is none. */
  public double metres(int vehicle, int set) {
    return metres[vehicle][set];
  }

  private double end(int vehicle, int set) {
    VehicleType type = instance.typeOf[vehicle];
    double seconds = metres[vehicle][set] * type.pace;
    for (int order = 0; order < instance.orderCount; order++) {
      seconds += (set >> order & 1) * type.work.seconds[order];
    }

    return seconds;
  }

  private interface BySet {
    double of(int vehicle, int set);
  }

  private double[][] table(BySet entry) {
    double[][] table = new double[routes.length][sets];
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      for (int set = 0; set < sets; set++) {
        table[vehicle][set] = entry.of(vehicle, set);
      }
    }
    return table;
  }

  /** By k and set, the least at which the first k vehicles serve just that set. */
  private double[][] shareOut(double[][] prices, DoubleBinaryOperator together) {
    double[][] least = new double[routes.length + 1][sets];
    Arrays.fill(least[0], 1, sets, Double.POSITIVE_INFINITY);
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      for (int set = 0; set < sets; set++) {
        double best = least[vehicle][set];
        for (int own = set; own != 0; own = (own - 1) & set) {
          double price = together.applyAsDouble(least[vehicle][set & ~own], prices[vehicle][own]);
          best = price < best ? price : best;
        }
        least[vehicle + 1][set] = best;
      }
    }
    return least;
  }

  /** Of the largest sets that can be served, the cheapest. */
  private static int bestSet(double[] prices) {
    int best = 0;
    for (int set = 1; set < prices.length; set++) {
      int more = Integer.bitCount(set) - Integer.bitCount(best);
      if (Double.isFinite(prices[set]) && (more > 0 || (more == 0 && prices[set] < prices[best]))) {
        best = set;
      }
    }
    return best;
  }
}
