package io.yardmaster.model.message;

import io.yardmaster.model.order.StopId;

/**
 * Traffic is expected to hold a vehicle up on the way to one of its next stops.
 *
 * @param delay seconds lost, against driving there alone
 * @param lateness seconds past the stop's {@code latest}; 0 if it is in time
 */
public record Deviation(String vehicle, StopId stop, double delay, double lateness) {}
