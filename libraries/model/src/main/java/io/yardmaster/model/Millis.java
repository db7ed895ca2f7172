package io.yardmaster.model;

/** Planning is done in whole milliseconds, so that equal times compare equal. */
public final class Millis {
  private Millis() {}

  public static long nearest(double seconds) {
    return Math.round(seconds * 1000);
  }

  /** Rounds up, forgiving the error of a double that stands for a whole millisecond. */
  public static long atLeast(double seconds) {
    return (long) Math.ceil(seconds * 1000 - 1e-4);
  }

  public static double toSeconds(long millis) {
    return millis / 1000.0;
  }
}
