package io.yardmaster.gateway;

import io.yardmaster.gateway.vda.Action;
import io.yardmaster.gateway.vda.VehicleOrder;
import io.yardmaster.gateway.vda.VehicleState;
import io.yardmaster.gateway.vda.VehicleState.Fault;
import org.jspecify.annotations.Nullable;

/** An order or update that was sent, and is repeated unchanged until a state echoes it. */
final class Offer {
  private static final int ROUNDS_BEFORE_REFUSAL = 5;
  private static final int ROUNDS_BEFORE_TROUBLE = 10;

  private final VehicleOrder order;
  private final long baseEnd;
  private final VehicleState before;
  private final Retry retry = new Retry();
  private boolean sent;

  Offer(VehicleOrder order, long baseEnd, VehicleState before) {
    this.order = order;
    this.baseEnd = baseEnd;
    this.before = before;
  }

  VehicleOrder order() {
    return order;
  }

  /** The first step that it does not let the vehicle make. */
  long baseEnd() {
    return baseEnd;
  }

  void pursue(Turn turn, Contact contact) {
    if (retry.isDue(turn, contact)) {
      contact.send(order);
      if (sent) {
        // It may be the echo that was lost, and a repeated order need not cause another.
        contact.send(Action.STATE_REQUEST);
      }
      sent = true;
    }
  }

  boolean isEchoedBy(VehicleState state) {
    return state.orderId().equals(order.id()) && state.orderUpdate() >= order.update();
  }

  /** Whether the vehicle has lost the order that this one was meant to follow or extend. */
  boolean isOvertaken(VehicleState state) {
    boolean endedShort = state.idle() && state.lastSequence() != order.firstSequence();
    return !state.orderId().equals(before.orderId()) || (order.update() > 0 && endedShort);
  }

  /** The error with which the vehicle keeps refusing it, if it does. */
  @Nullable Fault refusal(Contact contact, VehicleState state) {
    if (state.held() || retry.rounds(contact) < ROUNDS_BEFORE_REFUSAL) {
      return null;
    }
    return state.faults().stream()
        .filter(it -> it.references().contains(order.id()) || !before.faults().contains(it))
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  boolean isIgnored(Contact contact, VehicleState state) {
    return !state.held() && retry.rounds(contact) >= ROUNDS_BEFORE_TROUBLE;
  }
}
