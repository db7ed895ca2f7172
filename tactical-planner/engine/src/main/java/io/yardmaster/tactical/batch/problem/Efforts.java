package io.yardmaster.tactical.batch.problem;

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

  /** By order, the setup and the durations of all its stops. */
  public final double[] seconds;

  Efforts(List<Order> orders, StopNumbers numbers, Function<Order, Effort> efforts) {
    duration = new double[numbers.place.length];
    setup = new double[duration.length];
    energy = new double[orders.size()];
    cost = new double[orders.size()];
    seconds = new double[orders.size()];
    for (int index = 0; index < orders.size(); index++) {
      Order order = orders.get(index);
      Effort effort = efforts.apply(order);
      for (int stop = numbers.first[index]; stop <= numbers.last[index]; stop++) {
        for (int variant : numbers.variants[stop]) {
          duration[variant] = effort.durationOf(numbers.stopOf(stop).stop());
          setup[variant] = stop == numbers.first[index] ? effort.setup() : 0;
        }
        seconds[index] += setup[stop] + duration[stop];
      }
      energy[index] = effort.energyOf(order);
      cost[index] = effort.cost();
    }
  }
}
