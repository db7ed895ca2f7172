package io.yardmaster.model.order;

import io.yardmaster.model.internal.JsonValues;
import io.yardmaster.model.internal.Since;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A place and time window of an order. {@code earliest} and {@code latest} bound its start.
 *
 * @param node the id of a node, or else of a station, among whose nodes the planner chooses
 * @param parameters JSON values for the vehicle's action
 */
public record Stop(
    String node,
    double earliest,
    @Nullable Double latest,
    double duration,
    @Since(2) Map<String, Object> parameters) {
  public Stop {
    parameters = JsonValues.copyOf(parameters);
  }

  public Stop(String node, double earliest, @Nullable Double latest, double duration) {
    this(node, earliest, latest, duration, Map.of());
  }

  public static Stop at(String node) {
    return new Stop(node, 0, null, 0);
  }

  public double latestOrNever() {
    return latest == null ? Double.POSITIVE_INFINITY : latest;
  }
}
