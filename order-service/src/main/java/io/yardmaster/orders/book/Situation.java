package io.yardmaster.orders.book;

import io.yardmaster.model.internal.ShortForm;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.validation.Quote;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A site at one moment, as far as it explains the status of its orders. */
public final class Situation {
  private final SiteRun run;
  private final double now;
  private final Map<String, Wait> waits = new HashMap<>();
  private final Map<String, OrderState> predecessors;

  /** Takes the states of those orders named in {@code after} that the site has. */
  public Situation(
      SiteRun run, double now, List<Wait> waits, Map<String, OrderState> predecessors) {
    this.run = run;
    this.now = now;
    this.predecessors = predecessors;
    waits.forEach(wait -> this.waits.put(wait.vehicle(), wait));
  }

  public OrderStatus statusOf(TrackedOrder order) {
    Waiting waiting = order.hasEnded() ? null : whyItWaits(order);
    List<StopStatus> stops = order.stops();
    return new OrderStatus(
        order.id(),
        order.state,
        order.vehicle,
        isOnBrokenVehicle(order) ? null : order.eta,
        waiting == null ? order.reason : waiting.reason(),
        waiting,
        isOnBrokenVehicle(order) && order.hasLoadAboard(),
        pending(order),
        startOf(StopKind.PICKUP, order, stops),
        startOf(StopKind.DELIVERY, order, stops),
        startOf(StopKind.VISIT, order, stops),
        order.finishedAt,
        order.serviceTime(),
        order.tardiness(),
        stops,
        order.order.metadata(),
        order.order,
        List.copyOf(order.history));
  }

  private static @Nullable Double startOf(
      StopKind name, TrackedOrder order, List<StopStatus> stops) {
    return ShortForm.pick(name, order.order, stops).map(StopStatus::startedAt).orElse(null);
  }

  private static OrderStatus.@Nullable Request pending(TrackedOrder order) {
    if (order.withdrawalRequested) {
      return OrderStatus.Request.WITHDRAWAL;
    }
    return order.awaitsChange() ? OrderStatus.Request.CHANGE : null;
  }

  private boolean isOnBrokenVehicle(TrackedOrder order) {
    return order.vehicle != null && run.brokenVehicles.contains(order.vehicle);
  }

  /** The most telling cause comes first. */
  private @Nullable Waiting whyItWaits(TrackedOrder order) {
    if (isOnBrokenVehicle(order)) {
      String where = order.hasLoadAboard() ? "its load is aboard" : "it waits for";
      return Waiting.because(where + " vehicle " + order.vehicle + ", which has broken down");
    }
    if (order.state == OrderState.ACCEPTED && order.order.release() > now) {
      return Waiting.because("it waits for its release at " + Quote.number(order.order.release()));
    }
    Waiting inTurn = order.hasBegun() ? null : unfinishedPredecessor(order);
    if (inTurn != null) {
      return inTurn;
    }
    Wait wait = waits.get(order.vehicle);
    if (wait != null) {
      return new Waiting(
          "its vehicle " + wait.vehicle() + " stands at " + wait.node() + ": " + wait.reason(),
          wait.behindVehicle(),
          wait.atNode(),
          wait.afterOrder(),
          wait.stuck());
    }
    if (order.reason != null) {
      return Waiting.because(order.reason);
    }
    return order.vehicle == null ? Waiting.because("it waits to be given a vehicle") : null;
  }

  private @Nullable Waiting unfinishedPredecessor(TrackedOrder order) {
    for (String earlier : order.order.after()) {
      OrderState state = predecessors.get(earlier);
      if (state != OrderState.DELIVERED) {
        String which =
            state == null
                ? ", which has not been submitted"
                : state == OrderState.REJECTED ? ", which was rejected" : "";
        return new Waiting("it comes after order " + earlier + which, null, null, earlier, false);
      }
    }
    return null;
  }
}
