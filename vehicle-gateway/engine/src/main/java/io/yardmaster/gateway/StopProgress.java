package io.yardmaster.gateway;

import io.yardmaster.gateway.vda.VehicleOrder;
import io.yardmaster.gateway.vda.VehicleState;
import io.yardmaster.gateway.vda.VehicleState.ActionState;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.validation.Quote;
import org.jspecify.annotations.Nullable;

/** Works out how a stop's action stands. It is never sent twice unless the first did nothing. */
final class StopProgress {
  enum Status {
    TO_SEND,
    RUNNING,
    DONE,
    FAILED,
    /** The vehicle has forgotten its order, and cannot tell what it carries. */
    UNKNOWN
  }

  private @Nullable OrderName neverSent;
  private @Nullable OrderName done;

  /** This gateway is starting the stop, so no earlier one can have sent its action. */
  void begin(OrderName stop) {
    neverSent = stop;
  }

  void noteSent() {
    neverSent = null;
  }

  /** Remembers a finished action, since the vehicle may forget it before the log has it. */
  void observe(VehicleState state) {
    ActionState action = actionOf(state);
    if (action != null && action.finished()) {
      done = OrderName.parse(state.orderId());
    }
  }

  /**
   * Of the stop that is under way, when no order is on its way to the vehicle.
   *
   * @param repaired whether a person has seen to a failure, and may have moved the load by hand
   */
  Status statusOf(StopId stop, VehicleLog log, VehicleState state, boolean repaired) {
    OrderName name = OrderName.ofStop(log.steps().finished(), stop);
    OrderName shown = OrderName.parse(state.orderId());
    if (name.equals(done)) {
      return Status.DONE;
    }
    ActionState action = name.equals(shown) ? actionOf(state) : null;
    if (!state.idle() && (action == null || !action.failed())) {
      return Status.RUNNING;
    }
    if (name.equals(neverSent) || (shown != null && shown.firstStep() < name.firstStep())) {
      return Status.TO_SEND;
    }
    if (action != null && !repaired) {
      return Status.FAILED;
    }
    Integer before = log.loadsAboard();
    Integer loads = state.loads();
    if (stop.kind() == StopKind.VISIT || before == null || loads == null) {
      return Status.UNKNOWN;
    } else if (loads - before == VehicleLog.loadsGainedAt(stop.kind())) {
      return Status.DONE;
    }
    return loads.equals(before) ? Status.TO_SEND : Status.UNKNOWN;
  }

  /** What the vehicle says of its failed action, ready to be appended to a sentence. */
  static String cause(VehicleState state) {
    String id = VehicleOrder.actionId(state.orderId());
    ActionState action = state.action(id);
    return state.faults().stream()
        .filter(fault -> fault.references().contains(id))
        .findFirst()
        .map(fault -> " with " + fault.describe())
        .orElse(
            action == null || action.result().isEmpty() ? "" : ": " + Quote.of(action.result()));
  }

  private static @Nullable ActionState actionOf(VehicleState state) {
    return state.action(VehicleOrder.actionId(state.orderId()));
  }
}
