package io.yardmaster.orders.book;

import io.yardmaster.model.order.OrderState;
import java.util.List;
import java.util.Map;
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
    @Nullable String reason,
    List<StopStatus> stops,
    Map<String, String> metadata) {
  static final int VERSION = 1;

  /** The journal may hold changes that the first release wrote, without the last two. */
  public StatusChange {
    stops = stops == null ? List.of() : stops;
    metadata = metadata == null ? Map.of() : metadata;
  }

  public StatusChange(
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
    this(version, site, id, revision, state, at, time, vehicle, eta, reason, List.of(), Map.of());
  }
}
