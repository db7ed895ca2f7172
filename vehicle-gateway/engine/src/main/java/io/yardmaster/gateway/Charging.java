package io.yardmaster.gateway;

import io.yardmaster.gateway.vda.Action;
import io.yardmaster.gateway.vda.Dialect;
import io.yardmaster.gateway.vda.VehicleState;
import io.yardmaster.model.site.Role;
import io.yardmaster.path.state.Itinerary;

/** Has a vehicle charge while its released steps end on a charger, and stop before it works. */
final class Charging {
  // A vehicle ends charging by itself when it is full, and is not asked again until this level.
  private static final double NEARLY_FULL = 0.95;
  private static final double SHORTEST_STAY_SECONDS = 3;
  private static final int RESENDS_BETWEEN_STARTS = 5;
  private static final int ROUNDS_BEFORE_TROUBLE = 10;

  private final Dialect dialect;
  private Retry starting = new Retry();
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
        && !state.isRunning(start)
        && (state.charge() == null || state.charge() < NEARLY_FULL)
        && starting.isDue(turn, RESENDS_BETWEEN_STARTS * turn.resend)) {
      contact.send(start);
    }
  }

  /** For a vehicle with work. Says whether it is off the charger, and so can take an order. */
  boolean unplug(Turn turn, Contact contact, VehicleState state) {
    Action stop = dialect.stopCharging();
    starting = new Retry();
    if (stop == null || !state.charging() || state.driving()) {
      stopping = new Retry();
      return true;
    }
    if (!state.isRunning(stop) && stopping.isDue(turn, contact)) {
      contact.send(stop);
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
