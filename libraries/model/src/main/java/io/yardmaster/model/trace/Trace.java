package io.yardmaster.model.trace;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What really happened on a site: where each vehicle was, and when each order was served. */
public record Trace(List<Journey> journeys, List<Service> services) {
  /** One vehicle's visits, from its start at 0. */
  public record Journey(String vehicle, List<Visit> visits) {}

  /** Only a journey's last visit lacks a departure. It lacks an arrival too while on the way. */
  public record Visit(String node, @Nullable Double arrival, @Nullable Double departure) {}

  /** A finished order, with the start of each of its stops. */
  public record Service(
      String order,
      String vehicle,
      @Nullable Double pickupAt,
      @Nullable Double deliveryAt,
      @Nullable Double visitAt) {
    public double firstStopAt() {
      return pickupAt != null ? pickupAt : lastStopAt();
    }

    public double lastStopAt() {
      return visitAt != null ? visitAt : requireNonNull(deliveryAt);
    }
  }
}
