package io.yardmaster.model.message;

import io.yardmaster.model.order.StopId;
import org.jspecify.annotations.Nullable;

/** A vehicle has started or finished a released step, which {@code node} and {@code stop} echo. */
public record Report(
    String vehicle, long step, boolean finished, double at, String node, @Nullable StopId stop) {}
