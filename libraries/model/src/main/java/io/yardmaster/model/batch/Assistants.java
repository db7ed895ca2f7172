package io.yardmaster.model.batch;

import io.yardmaster.model.order.Order;
import org.jspecify.annotations.Nullable;

/**
 * The drones that a vehicle carries, all alike. Each flight serves one order.
 *
 * @param endurance the most seconds in the air on one flight; waiting and work do not count
 * @param capacity the largest load that one can deliver
 * @param matrix the name of the {@link TravelMatrix} that they fly by; in straight lines if absent
 */
public record Assistants(
    int count,
    double speed,
    @Nullable Double endurance,
    @Nullable Double capacity,
    @Nullable String matrix) {
  public static final int MAX_COUNT = 100;
  public static final Assistants NONE = new Assistants(0, 1, null, null, null);

  public double enduranceOrUnlimited() {
    return endurance == null ? Double.POSITIVE_INFINITY : endurance;
  }

  public boolean canLift(Order order) {
    return order.delivery() == null || capacity == null || order.load() <= capacity;
  }
}
