package io.yardmaster.model.message;

import org.jspecify.annotations.Nullable;

/**
 * What the tactical planner expects for an order.
 *
 * @param vehicle absent while no vehicle can take it
 * @param eta when its last stop should finish
 * @param reason why it waits, if for more than its vehicle's drive to it
 */
public record Forecast(
    String order, @Nullable String vehicle, @Nullable Double eta, @Nullable String reason) {}
