package io.yardmaster.orders.book;

import io.yardmaster.model.order.OrderState;
import org.jspecify.annotations.Nullable;

/**
 * An order's change of state, as other systems hear of it.
 *
 * @param version of this format
 * @param revision counts the order's changes of state from 1, so that repeats can be told
 */
public record StatusChange(
    int version,
    String site,
    String id,
    int revision,
    OrderState state,
    double at,
    String time,
    @Nullable String vehicle,
    @Nullable Double eta,
    @Nullable String reason) {
  static final int VERSION = 1;
}
