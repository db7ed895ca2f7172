package io.yardmaster.orders.book;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An order as users see it.
 *
 * @param eta when its last stop should finish
 * @param reason why it waits, or why it ended unserved
 * @param stranded whether its load is aboard a vehicle that has broken down
 * @param pending what was asked for, and has not been granted or refused yet
 * @param pickupAt the start of its first pickup
 * @param deliveryAt the start of its last delivery
 * @param visitAt the start of its last visit, if it has no delivery
 */
public record OrderStatus(
    String id,
    OrderState state,
    @Nullable String vehicle,
    @Nullable Double eta,
    @Nullable String reason,
    @Nullable Waiting waiting,
    boolean stranded,
    @Nullable Request pending,
    @Nullable Double pickupAt,
    @Nullable Double deliveryAt,
    @Nullable Double visitAt,
    @Nullable Double finishedAt,
    @Nullable Double serviceTime,
    @Nullable Double tardiness,
    List<StopStatus> stops,
    Map<String, String> metadata,
    Order order,
    List<HistoryEntry> history) {

  /** With no word on its stops. */
  public OrderStatus(
      String id,
      OrderState state,
      @Nullable String vehicle,
      @Nullable Double eta,
      @Nullable String reason,
      @Nullable Waiting waiting,
      boolean stranded,
      @Nullable Request pending,
      @Nullable Double pickupAt,
      @Nullable Double deliveryAt,
      @Nullable Double visitAt,
      @Nullable Double finishedAt,
      @Nullable Double serviceTime,
      @Nullable Double tardiness,
      Order order,
      List<HistoryEntry> history) {
    this(
        id,
        state,
        vehicle,
        eta,
        reason,
        waiting,
        stranded,
        pending,
        pickupAt,
        deliveryAt,
        visitAt,
        finishedAt,
        serviceTime,
        tardiness,
        List.of(),
        order.metadata(),
        order,
        history);
  }

  /** What a user can ask for an order. */
  public enum Request {
    @JsonProperty("change")
    CHANGE,
    @JsonProperty("withdrawal")
    WITHDRAWAL
  }
}
