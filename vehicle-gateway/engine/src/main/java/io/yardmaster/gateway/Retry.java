package io.yardmaster.gateway;

/** Paces the repeats of something that has had no answer. */
final class Retry {
  private double lastAt = Double.NEGATIVE_INFINITY;
  private long statesThen = Long.MAX_VALUE;
  private int rounds;

  /** Whether to try now. If so, the try counts as made. */
  boolean isDue(Turn turn, double interval) {
    if (!turn.hasCome(lastAt + interval)) {
      return false;
    }
    lastAt = turn.now;
    turn.hasCome(lastAt + interval);
    return true;
  }

  /** The same, for a message to a vehicle. */
  boolean isDue(Turn turn, Contact contact) {
    if (!isDue(turn, turn.resend)) {
      return false;
    }
    rounds = rounds(contact);
    statesThen = contact.statesHeard();
    return true;
  }

  /** How many tries were followed by a state. Those into a dead link say nothing of the vehicle. */
  int rounds(Contact contact) {
    return rounds + (contact.statesHeard() > statesThen ? 1 : 0);
  }
}
