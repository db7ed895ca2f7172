package io.yardmaster.model.validation;

import io.yardmaster.model.BadInputException;

/** The largest inputs that are taken. They keep planning's sums of milliseconds within an int. */
public final class Limits {
  public static final int FILE_BYTES = 256 << 20;
  public static final int ID_LENGTH = 200;
  public static final int NODES = 250_000;
  public static final int LANES = 1_000_000;
  public static final int GROUPS = 100_000;
  public static final int VEHICLES = 20_000;
  public static final int ORDERS_IN_FILE = 1_000_000;

  /** The entries of one list of skills, or of one order's {@code after}. */
  public static final int LIST_LENGTH = 1_000;

  /** A node's {@code crossSeconds}, and the duration of a live order's stop. */
  public static final double STAY_SECONDS = 36_000;

  /** The longest way across a live site, for its slowest vehicle. */
  public static final double CROSSING_SECONDS = 360_000;

  private Limits() {}

  /** Refuses a count above its limit. */
  public static void requireAtMost(long count, long limit, String things) {
    if (count > limit) {
      throw new BadInputException("too many " + things + ": the limit is " + limit);
    }
  }
}
