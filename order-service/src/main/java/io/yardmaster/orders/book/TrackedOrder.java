package io.yardmaster.orders.book;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.yardmaster.model.Millis;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is known about one order. Its fields are its stored format. */
@JsonAutoDetect(
    fieldVisibility = Visibility.ANY,
    getterVisibility = Visibility.NONE,
    isGetterVisibility = Visibility.NONE)
public final class TrackedOrder {
  /** Its place among the site's orders, by arrival. */
  final long number;

  final List<HistoryEntry> history = new ArrayList<>();
  Receipt receipt;
  Order order;
  OrderState state = OrderState.ACCEPTED;

  /** The order as it first came, once it has been changed. */
  @Nullable Order original;

  /** The latest change that the path service has yet to grant or refuse. */
  @Nullable Order requestedChange;

  boolean withdrawalRequested;

  /** Whether it was rejected on arrival, so that the path service never heard of it. */
  boolean turnedAway;

  @Nullable String vehicle;

  /** When {@link #vehicle} was decided. Forecasts and the log overtake each other. */
  double vehicleAsOf;

  @Nullable Double eta;
  @Nullable String reason;
  @Nullable Double firstStopAt;
  @Nullable Double lastStopAt;
  @Nullable Double finishedAt;

  @JsonCreator
  TrackedOrder(
      @JsonProperty("number") long number,
      @JsonProperty("receipt") Receipt receipt,
      @JsonProperty("order") Order order) {
    this.number = number;
    this.receipt = receipt;
    this.order = order;
  }

  public String id() {
    return order.id();
  }

  public long number() {
    return number;
  }

  public OrderState state() {
    return state;
  }

  /** Finish minus release, once it is delivered. */
  public @Nullable Double serviceTime() {
    return finishedAt == null
        ? null
        : Millis.toSeconds(Millis.nearest(finishedAt - order.release()));
  }

  /** The orders that it may yet have to wait for, whether or not a requested change is granted. */
  public List<String> predecessors() {
    if (hasBegun() || hasEnded()) {
      return List.of();
    }
    return requestedChange == null
        ? order.after()
        : Stream.concat(order.after().stream(), requestedChange.after().stream())
            .distinct()
            .toList();
  }

  /** How long after its latest time the last stop began, once it is delivered. */
  public @Nullable Double tardiness() {
    return finishedAt == null || lastStopAt == null
        ? null
        : Millis.toSeconds(
            Millis.nearest(Math.max(0, lastStopAt - order.lastStop().latestOrNever())));
  }

  /** Its id, nodes and vehicle, one a line and in lower case. */
  public String words() {
    String nodes = order.firstStop().node() + "\n" + order.lastStop().node();
    return (id() + "\n" + nodes + (vehicle == null ? "" : "\n" + vehicle)).toLowerCase(Locale.ROOT);
  }

  /** Whether what holds up some vehicle could explain its status. */
  public boolean isUnderWay() {
    return vehicle != null && !hasEnded();
  }

  boolean hasBegun() {
    return firstStopAt != null;
  }

  public boolean hasEnded() {
    return switch (state) {
      case ACCEPTED, ASSIGNED, PICKED_UP -> false;
      case DELIVERED, REJECTED, WITHDRAWN, FAILED -> true;
    };
  }

  Order asSubmitted() {
    return original == null ? order : original;
  }

  /** The order as it will be if all that was asked for is granted. */
  Order asRequested() {
    return requestedChange == null ? order : requestedChange;
  }
}
