package io.yardmaster.orders.book;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.yardmaster.model.order.OrderState;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened to an order.
 *
 * @param state the order's state afterwards
 * @param at on the site's clock
 * @param time when it was recorded, in RFC 3339
 * @param event absent for a change of state
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record HistoryEntry(
    OrderState state,
    double at,
    String time,
    @Nullable Event event,
    @Nullable String vehicle,
    @Nullable String reason) {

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
