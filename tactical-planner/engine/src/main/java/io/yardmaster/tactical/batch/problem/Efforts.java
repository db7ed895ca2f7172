package io.yardmaster.tactical.batch.problem;

import static io.yardmaster.tactical.routing.StopTable.lastStopOf;
import static io.yardmaster.tactical.routing.StopTable.pickupOf;

import io.yardmaster.model.batch.Effort;
import io.yardmaster.model.order.Order;
import java.util.List;
import java.util.function.Function;

/** What each stop and order takes of a vehicle. Vehicles with no efforts of their own share one. */
public final class Efforts {
  /** By stop. */
  public final double[] duration;

  /** By stop; spent between the arrival and the start. */
  public final double[] setup;

  /** By order. */
  public final double[] energy;

  /** By order. */
  public final double[] cost;

  Efforts(List<Order> orders, Function<Order, Effort> efforts) {
    duration = new double[2 * orders.size()];
    setup = new double[duration.length];
    energy = new double[orders.size()];
    cost = new double[orders.size()];
    for (int index = 0; index < orders.size(); index++) {
      Order order = orders.get(index);
      Effort effort = efforts.apply(order);
      int first = order.pickup() != null ? pickupOf(index) : lastStopOf(index);
      duration[first] = effort.durationOf(order.firstStop());
      duration[lastStopOf(index)] = effort.durationOf(order.lastStop());
      setup[first] = effort.setup();
      energy[index] = effort.energyOf(order);
      cost[index] = effort.cost();
    }
  }
}
