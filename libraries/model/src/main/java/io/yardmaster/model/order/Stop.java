package io.yardmaster.model.order;

import org.jspecify.annotations.Nullable;

/** A place and time window of an order. {@code earliest} and {@code latest} bound its start. */
public record Stop(String node, double earliest, @Nullable Double latest, double duration) {
  public static Stop at(String node) {
    return new Stop(node, 0, null, 0);
  }

  public double latestOrNever() {
    return latest == null ? Double.POSITIVE_INFINITY : latest;
  }
}
