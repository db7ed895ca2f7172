package io.yardmaster.operational;

import io.yardmaster.model.message.Assignment;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * A way of routing one site's fleet. It may keep state from round to round, but must not need it.
 */
public interface Router {
  /**
   * Sets the situation's goals from the assignments, and leaves the timetable holding a complete,
   * conflict-free plan. The engine proposes whatever in it differs from the reservation table.
   *
   * @param assignments one for each vehicle, by its number
   * @param timeIsUp whether the round has had its share of real time
   */
  void route(List<Assignment> assignments, BooleanSupplier timeIsUp);

  /** Whether the router has found no way at all for this vehicle to reach its next stop. */
  default boolean isStuck(int vehicle) {
    return false;
  }
}
