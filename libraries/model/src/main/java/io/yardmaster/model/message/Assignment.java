package io.yardmaster.model.message;

import io.yardmaster.model.internal.Since;
import io.yardmaster.model.order.StopId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a vehicle should do after its released steps.
 *
 * @param stops its next few stops, in sequence
 * @param laterWeight the cost of each second by which the work after those stops is put off
 * @param standby where to wait once no stop is left; anywhere if absent
 * @param mustCharge whether that is a charger which the vehicle has to reach
 */
public record Assignment(
    String vehicle,
    List<AssignedStop> stops,
    double laterWeight,
    @Nullable String standby,
    boolean mustCharge) {

  public Assignment(
      String vehicle, List<AssignedStop> stops, double laterWeight, @Nullable String standby) {
    this(vehicle, stops, laterWeight, standby, false);
  }

  /**
   * A stop and its urgency. Finishing an ordinary order one second later costs 1.
   *
   * @param weight the cost of each second until the stop starts
   * @param lateWeight the further cost of each second past its {@code latest}
   * @param node the one chosen, where the stop names a station; the nearest if absent
   */
  public record AssignedStop(
      StopId stop, double weight, double lateWeight, @Since(2) @Nullable String node) {
    public AssignedStop(StopId stop, double weight, double lateWeight) {
      this(stop, weight, lateWeight, null);
    }
  }
}
