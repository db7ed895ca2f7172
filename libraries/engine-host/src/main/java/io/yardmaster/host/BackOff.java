package io.yardmaster.host;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Pauses that double while faults come one after another. */
final class BackOff {
  private static final long SHORTEST_MILLIS = 100;

  private final long longestMillis;
  private long millis = SHORTEST_MILLIS;
  private long lastPauseAt = System.nanoTime();

  BackOff(Duration longest) {
    longestMillis = longest.toMillis();
  }

  /** Ends early if the thread is interrupted. */
  void pause() {
    if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastPauseAt) > 4 * longestMillis) {
      millis = SHORTEST_MILLIS;
    }
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    millis = Math.min(2 * millis, longestMillis);
    lastPauseAt = System.nanoTime();
  }
}
