package io.yardmaster.model.batch;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import org.jspecify.annotations.Nullable;

/**
 * What an order takes of one particular vehicle.
 *
 * @param duration replaces the duration of each of the order's stops
 * @param setup seconds of preparation, between the arrival at the first stop and its start
 * @param energy replaces the order's energy
 */
public record Effort(
    @Nullable Double duration, double setup, double cost, @Nullable Double energy) {
  /** Just what the order itself says. */
  public static final Effort USUAL = new Effort(null, 0, 0, null);

  public double durationOf(Stop stop) {
    return duration == null ? stop.duration() : duration;
  }

  public double energyOf(Order order) {
    return energy == null ? order.energy() : energy;
  }
}
