package io.yardmaster.benchmarks.routing;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import java.util.List;
import java.util.Map;

/**
 * Another routing solver, on one thread, for problems as Cordeau's and Li and Lim's files state
 * them.
 */
interface Peer {
  /**
   * What one vehicle is worth in distance where the fewest are wanted: more than any plan can save.
   */
  double VEHICLE_PRICE = 1000;

  /**
   * A peer's routes.
   *
   * @param cpuSeconds the processor time that they took
   */
  record Result(Map<String, List<StopId>> sequences, double cpuSeconds) {}

  String name();

  Result solve(Problem problem, double cpuSeconds);

  /**
   * The peers are given neither lists nor stations, so their plans for such orders would mislead.
   */
  static void requireShortOrders(Case instance) {
    Problem problem = instance.problem();
    if (!problem.stationsInUse().isEmpty()
        || !problem.orders().stream().allMatch(Order::hasShortForm)) {
      throw new BadInputException("the peers take no lists of stops and no stations")
          .at(instance.name());
    }
  }

  static double vehiclePrice(Problem problem) {
    return problem.objective() == Objective.VEHICLES ? VEHICLE_PRICE : 0;
  }
}
