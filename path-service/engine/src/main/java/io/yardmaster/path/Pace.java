package io.yardmaster.path;

import io.yardmaster.model.Millis;

/**
 * The timing of planning rounds, in seconds of the site's clock.
 *
 * @param tick between rounds
 * @param lead from a round's opening to its first new step: time for planning and messages
 * @param patience how long releases wait for a round's proposal
 * @param ahead how much sooner than the last round before its start a step may be released
 */
public record Pace(double tick, double lead, double patience, double ahead) {
  /** On a virtual clock, where planning takes no time. */
  public static final Pace INSTANT = new Pace(1, 0, 1, 0);

  private static final double LEAD_REAL_SECONDS = 0.15;
  private static final double PATIENCE_REAL_SECONDS = 2;

  /** For services that talk over Kafka, on a clock of this speed. */
  public static Pace live(double speed) {
    double lead = Millis.toSeconds(Millis.atLeast(Math.min(0.9, LEAD_REAL_SECONDS * speed)));
    return new Pace(1, lead, PATIENCE_REAL_SECONDS * speed, 0);
  }

  /** A real vehicle must know its next move before it has to brake for the last. */
  public Pace releasingAhead(double seconds) {
    return new Pace(tick, lead, patience, seconds);
  }

  /** The first tick whose round can still be opened in time. */
  double tickFrom(double time) {
    return Math.max(0, Math.ceil((time - lead / 2) / tick - 1e-9)) * tick;
  }

  /** The first tick after this time. */
  double tickAfter(double time) {
    return (Math.floor(time / tick + 1e-9) + 1) * tick;
  }
}
