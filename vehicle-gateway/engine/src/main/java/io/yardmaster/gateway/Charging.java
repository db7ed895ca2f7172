package io.yardmaster.gateway;

import io.yardmaster.gateway.vda.Action;
import io.yardmaster.gateway.vda.Dialect;
import io.yardmaster.gateway.vda.VehicleState;
import io.yardmaster.model.site.Role;
import io.yardmaster.path.state.Itinerary;
import java.util.Objects;

/** Has a vehicle charge while its released steps end on a charger, and stop before it works. */
final class Charging {
  private static final double SHORTEST_STAY_SECONDS = 3;
  private static final int RESENDS_BETWEEN_STARTS = 5;
  private static final int ROUNDS_BEFORE_TROUBLE = 10;

  private final Dialect dialect;
  private Retry starting = new Retry();
  // It is asked ever more seldom, as it may list every request until its next order.
  private int starts;
  private Retry stopping = new Retry();

  Charging(Dialect dialect) {
    this.dialect = dialect;
  }

  /** For an idle vehicle with no released step left. */
  void rest(Turn turn, VehicleLog log, Contact contact, VehicleState state) {
    Itinerary steps = log.steps();
    Action start = dialect.startCharging();
    boolean leavesSoon =
        steps.released() < steps.reserved()
            && steps.step(steps.released()).start() < turn.now + SHORTEST_STAY_SECONDS
            && steps.step(steps.released()).start() > turn.now - SHORTEST_STAY_SECONDS;
    if (start != null
        && log.vehicle().battery() != null
        && log.nodeBefore(steps.finished()).has(Role.CHARGER)
        && !leavesSoon
        && !state.charging()
        && !state.isRunning(Action.START_CHARGING)
        && !Objects.equals(dialect.chargeOf(state), 1.0)
        && starting.isDue(turn, starts * RESENDS_BETWEEN_STARTS * turn.resend)) {
      starts++;
      contact.send(Action.START_CHARGING, start);
    }
  }

  /** For a vehicle with work. Says whether it is off the charger, and so can take an order. */
  boolean unplug(Turn turn, Contact contact, VehicleState state) {
    Action stop = dialect.stopCharging();
    starting = new Retry();
    starts = 0;
    if (stop == null || !state.charging() || state.driving()) {
      stopping = new Retry();
      return true;
    }
    if (!state.isRunning(Action.STOP_CHARGING) && stopping.isDue(turn, contact)) {
      contact.send(Action.STOP_CHARGING, stop);
    }
    return false;
  }

  /** True once for a vehicle that will not stop charging. The count then starts again. */
  boolean giveUp(Contact contact) {
    boolean stuck = stopping.rounds(contact) >= ROUNDS_BEFORE_TROUBLE;
    if (stuck) {
      stopping = new Retry();
    }
    return stuck;
  }
}
