package io.yardmaster.orders.book;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OrderState;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened to an order.
 *
 * @param state the order's state afterwards
 * @param at on the site's clock
 * @param time when it was recorded, in RFC 3339
 * @param event absent for a change of state
 * @param incident the id of the change or withdrawal that this answers
 * @param author who asked for that
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record HistoryEntry(
    OrderState state,
    double at,
    String time,
    @Nullable Event event,
    @Nullable String vehicle,
    @Nullable String reason,
    @Nullable String incident,
    @Nullable String author) {

  public HistoryEntry(
      OrderState state,
      double at,
      String time,
      @Nullable Event event,
      @Nullable String vehicle,
      @Nullable String reason) {
    this(state, at, time, event, vehicle, reason, null, null);
  }

  HistoryEntry answering(Incident.@Nullable Origin origin) {
    return origin == null
        ? this
        : new HistoryEntry(state, at, time, event, vehicle, reason, origin.id(), origin.author());
  }

  /** What can happen to an order without changing its state. */
  public enum Event {
    @JsonProperty("changed")
    CHANGED,
    @JsonProperty("changeRefused")
    CHANGE_REFUSED,
    @JsonProperty("withdrawalRefused")
    WITHDRAWAL_REFUSED
  }
}
