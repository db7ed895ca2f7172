package io.yardmaster.host;

import java.util.concurrent.TimeUnit;

/** Pauses that double while faults come one after another. */
final class BackOff {
  private static final long SHORTEST_MILLIS = 100;
  private static final long LONGEST_MILLIS = 30_000;

  private long millis = SHORTEST_MILLIS;
  private long lastPauseAt = System.nanoTime();

  /** Ends early if the thread is interrupted. */
  void pause() {
    if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastPauseAt) > 4 * LONGEST_MILLIS) {
      millis = SHORTEST_MILLIS;
    }
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    millis = Math.min(2 * millis, LONGEST_MILLIS);
    lastPauseAt = System.nanoTime();
  }
}
