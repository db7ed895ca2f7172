package io.yardmaster.tactical.batch.search;

import io.yardmaster.tactical.batch.Limit;
import java.lang.management.ManagementFactory;
import java.util.function.BooleanSupplier;

/** What is left of one thread's {@link Limit}. Only that thread may use it. */
public final class Budget {
  private static final long CPU_READING_NANOS = 1_000_000;

  private final Limit limit;
  private final long startNanos;
  private final long startCpuNanos;
  private final BooleanSupplier cancelled;
  private long iterations;

  /** The limit is not reached before so many steps. */
  private long leastIterations;

  private long cpuReadAt;
  private long cpuNanos;

  /**
   * Starts counting for the calling thread.
   *
   * @param startNanos when the run was made
   * @param spentCpuNanos the processor time that making it took
   */
  public Budget(Limit limit, long startNanos, long spentCpuNanos, BooleanSupplier cancelled) {
    this.limit = limit;
    this.startNanos = startNanos;
    this.cancelled = cancelled;
    cpuReadAt = System.nanoTime();
    cpuNanos = cpuNanos(limit);
    startCpuNanos = cpuNanos - spentCpuNanos;
  }

  public static Budget unlimited() {
    return new Budget(Limit.iterations(Long.MAX_VALUE), 0, 0, () -> false);
  }

  /** The calling thread's processor time if the limit counts that, else 0. */
  public static long cpuNanos(Limit limit) {
    return limit.unit() == Limit.Unit.CPU_SECONDS
        ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
        : 0;
  }

  /** Allows so many more steps, however long they take, unless the limit is 0. */
  public void grant(long steps) {
    leastIterations = iterations + steps;
  }

  /** Counts one step, and says whether there is budget for it. */
  public boolean step() {
    iterations++;
    return !spent();
  }

  public boolean spent() {
    return progress() >= 1;
  }

  /** Whether even a first plan must now be finished in haste. A count of steps never asks that. */
  public boolean overdue() {
    return limit.unit() == Limit.Unit.ITERATIONS
        ? cancelled.getAsBoolean()
        : cancelled.getAsBoolean() || (used() > limit.amount() + 0.1 && spent());
  }

  /** From 0 at the start to 1 or more at the end. */
  public double progress() {
    if (cancelled.getAsBoolean() || limit.amount() == 0) {
      return 1;
    }
    double share = used() / limit.amount();
    return iterations < leastIterations
        ? Math.min(share, (double) iterations / leastIterations)
        : share;
  }

  /** What share of the whole so many seconds are; all of it if the limit is not a time. */
  public double shareOf(double seconds) {
    return limit.unit() == Limit.Unit.ITERATIONS ? 1 : seconds / limit.amount();
  }

  private double used() {
    return switch (limit.unit()) {
      case ITERATIONS -> (double) iterations;
      case SECONDS -> (System.nanoTime() - startNanos) / 1e9;
      case CPU_SECONDS -> {
        // That clock is a system call, and far slower than the other.
        if (System.nanoTime() - cpuReadAt > CPU_READING_NANOS) {
          cpuReadAt = System.nanoTime();
          cpuNanos = cpuNanos(limit);
        }
        yield (cpuNanos - startCpuNanos) / 1e9;
      }
    };
  }

  /** Infinite if the limit is not a time. */
  public double secondsLeft() {
    return limit.unit() == Limit.Unit.ITERATIONS
        ? Double.POSITIVE_INFINITY
        : Math.max(0, limit.amount() - used());
  }

  /** A budget from now on, for this share of the whole but at most so many seconds. */
  public Budget opening(double share, double maxSeconds) {
    double amount = limit.amount() * Math.min(share, shareOf(maxSeconds));
    return new Budget(
        new Limit(limit.unit(), limit.amount() == 0 ? 0 : amount),
        System.nanoTime(),
        0,
        this::overdue);
  }

  /** A part that ends with this share of what is left, or after so many steps if that is sooner. */
  public Phase phase(double share, long maxSteps) {
    return new Phase(share, maxSteps);
  }

  /** A part of the budget, with a progress of its own. */
  public final class Phase {
    private final double from = Budget.this.progress();
    private final long firstStep = iterations;
    private final double length;
    private final long maxSteps;
    private double progress;

    private Phase(double share, long maxSteps) {
      this.maxSteps = maxSteps;
      length = share * (1 - from);
    }

    public boolean step() {
      iterations++;
      double overall = Budget.this.progress();
      progress = Math.max((overall - from) / length, (iterations - firstStep) / (double) maxSteps);
      return overall < 1 && progress < 1;
    }

    /** As of the last step. */
    public double progress() {
      return progress;
    }
  }
}
