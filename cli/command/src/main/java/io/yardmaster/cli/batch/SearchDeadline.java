package io.yardmaster.cli.batch;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Tells an anytime search when to stop: at its time limit, or on Ctrl-C. After Ctrl-C the process
 * lives until this is closed, so that the best result so far can be written.
 */
final class SearchDeadline implements BooleanSupplier, AutoCloseable {
  /** A reader that never takes the output must not make the process unstoppable. */
  private static final long GRACE_SECONDS = 10;

  private final long began = System.nanoTime();
  private final double limitSeconds;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::interrupt);
  private volatile boolean interrupted;

  SearchDeadline(double limitSeconds) {
    this.limitSeconds = limitSeconds;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public boolean getAsBoolean() {
    return interrupted || elapsedSeconds() >= limitSeconds;
  }

  double elapsedSeconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  boolean wasInterrupted() {
    return interrupted;
  }

  private void interrupt() {
    interrupted = true;
    try {
      closed.await(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException ignored) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and ends now.
    }
  }
}
