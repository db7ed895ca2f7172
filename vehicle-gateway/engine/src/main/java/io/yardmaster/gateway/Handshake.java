package io.yardmaster.gateway;

import io.yardmaster.gateway.vda.Action;
import io.yardmaster.gateway.vda.VehicleState;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Makes sure that no order is still on its way to a vehicle, so that its state is the whole truth.
 * Messages keep their order, so an answer to a later one proves that earlier ones have arrived or
 * are lost for good.
 *
 * <p>One that cancels also waits until the vehicle is idle. It does not wait for the cancel's own
 * answer, which a vehicle that has rebooted may never give.
 */
final class Handshake {
  private static final int ROUNDS_WITHOUT_ECHO = 2;
  private static final int ROUNDS_BEFORE_TROUBLE = 5;
  private static final int MOST_REMEMBERED = 100;

  private final boolean cancels;
  private final Retry retry = new Retry();
  private final Deque<String> questions = new ArrayDeque<>();
  private boolean answered;

  Handshake(boolean cancels) {
    this.cancels = cancels;
  }

  boolean cancels() {
    return cancels;
  }

  /** Does what is due, and says whether it is complete. */
  boolean pursue(Turn turn, Contact contact) {
    VehicleState state = contact.state();
    if (state != null) {
      answered |=
          state.actions().stream().anyMatch(action -> questions.contains(action.id()))
              || (!contact.echoesActions() && retry.rounds(contact) >= ROUNDS_WITHOUT_ECHO);
      if (answered && (!cancels || state.idle())) {
        return true;
      }
    }
    if (contact.canSend() && retry.isDue(turn, contact)) {
      if (cancels && state != null && !state.isRunning(Action.CANCEL_ORDER)) {
        questions.add(contact.send(Action.CANCEL_ORDER));
      }
      questions.add(contact.send(Action.STATE_REQUEST));
      while (questions.size() > MOST_REMEMBERED) {
        questions.remove();
      }
    }
    return false;
  }

  /** Whether the vehicle goes on talking, but does not even begin to cancel. */
  boolean isIgnored(Contact contact, VehicleState state) {
    return cancels
        && !state.idle()
        && !state.isRunning(Action.CANCEL_ORDER)
        && retry.rounds(contact) >= ROUNDS_BEFORE_TROUBLE;
  }
}
