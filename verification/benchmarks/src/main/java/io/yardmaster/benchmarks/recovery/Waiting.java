package io.yardmaster.benchmarks.recovery;

import java.time.Duration;

/** Waits for conditions that only polling can tell. */
final class Waiting {
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final long POLL_MILLIS = 200;

  /** A check that may block. */
  interface Condition {
    boolean holds() throws InterruptedException;
  }

  private Waiting() {}

  static void until(String what, Condition condition) throws InterruptedException {
    long began = System.nanoTime();
    while (!condition.holds()) {
      if (System.nanoTime() - began > PATIENCE.toNanos()) {
        throw new IllegalStateException("waited in vain until " + what);
      }
      Thread.sleep(POLL_MILLIS);
    }
  }
}
