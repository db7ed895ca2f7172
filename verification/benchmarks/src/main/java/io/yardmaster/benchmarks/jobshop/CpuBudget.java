package io.yardmaster.benchmarks.jobshop;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A limit on this process's CPU time, so that a busy machine does not change a comparison. */
record CpuBudget(double seconds) {
  private static final long POLL_MILLIS = 20;

  /** Runs a search, and calls {@code stop} from another thread once it has used the budget. */
  <T> T spend(Supplier<T> search, Runnable stop) {
    double end = used() + seconds;
    ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
    try {
      var unused =
          watch.scheduleWithFixedDelay(
              () -> {
                if (used() >= end) {
                  stop.run();
                }
              },
              0,
              POLL_MILLIS,
              TimeUnit.MILLISECONDS);
      return search.get();
    } finally {
      watch.shutdownNow();
    }
  }

  private static double used() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }
}
