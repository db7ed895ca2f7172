package io.yardmaster.tactical.batch;

/** How long each thread of a solver may work. */
public record Limit(Unit unit, double amount) {
  /** What a limit counts. */
  public enum Unit {
    /** Real time, from the moment at which the run is made. */
    SECONDS,
    /** The thread's own processor time, which other work on the machine does not use up. */
    CPU_SECONDS,
    /** Steps of the search. With one thread, the same seed then gives the same plan. */
    ITERATIONS
  }

  public static Limit seconds(double seconds) {
    return new Limit(Unit.SECONDS, seconds);
  }

  public static Limit cpuSeconds(double seconds) {
    return new Limit(Unit.CPU_SECONDS, seconds);
  }

  public static Limit iterations(long count) {
    return new Limit(Unit.ITERATIONS, (double) count);
  }
}
