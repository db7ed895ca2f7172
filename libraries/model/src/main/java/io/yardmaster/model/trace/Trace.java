package io.yardmaster.model.trace;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.internal.Since;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What really happened on a site: where each vehicle was, and when each order was served. */
public record Trace(List<Journey> journeys, List<Service> services) {
  /** One vehicle's visits, from its start at 0. */
  public record Journey(String vehicle, List<Visit> visits) {}

  /** Only a journey's last visit lacks a departure. It lacks an arrival too while on the way. */
  public record Visit(String node, @Nullable Double arrival, @Nullable Double departure) {}

  /**
   * A finished order, with the start of each of its stops.
   *
   * @param pickupAt of a list, its first pickup
   * @param deliveryAt of a list, its last delivery
   * @param visitAt of a list, its last visit if it has no delivery
   * @param stopsAt empty for an order in the short form
   */
  public record Service(
      String order,
      String vehicle,
      @Nullable Double pickupAt,
      @Nullable Double deliveryAt,
      @Nullable Double visitAt,
      @Since(2) List<Double> stopsAt) {
    public Service {
      stopsAt = stopsAt == null ? List.of() : List.copyOf(stopsAt);
    }

    public Service(
        String order,
        String vehicle,
        @Nullable Double pickupAt,
        @Nullable Double deliveryAt,
        @Nullable Double visitAt) {
      this(order, vehicle, pickupAt, deliveryAt, visitAt, List.of());
    }

    /** The start of each stop in sequence, whichever form the order has. */
    public List<Double> starts() {
      if (!stopsAt.isEmpty()) {
        return stopsAt;
      }
      double last = visitAt != null ? visitAt : requireNonNull(deliveryAt);
      return pickupAt == null ? List.of(last) : List.of(pickupAt, last);
    }

    public double firstStopAt() {
      return starts().get(0);
    }

    public double lastStopAt() {
      List<Double> starts = starts();
      return starts.get(starts.size() - 1);
    }
  }
}
