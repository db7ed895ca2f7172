package io.yardmaster.host;

import java.time.Duration;

/** Ends threads that have been asked to stop. */
final class Threads {
  private Threads() {}

  /** Interrupts the thread if it outlasts the grace, and then waits as long again. */
  static void awaitEnd(Thread thread, Duration grace) {
    try {
      thread.join(grace.toMillis());
      thread.interrupt();
      thread.join(grace.toMillis());
    } catch (InterruptedException e) {
      thread.interrupt();
      Thread.currentThread().interrupt();
    }
  }
}
