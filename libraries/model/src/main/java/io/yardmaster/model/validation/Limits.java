package io.yardmaster.model.validation;

import io.yardmaster.model.BadInputException;

/** The largest inputs that are taken. They keep planning's sums of milliseconds within an int. */
public final class Limits {
  public static final int FILE_BYTES = 256 << 20;
  public static final int ID_LENGTH = 200;
  public static final int NODES = 250_000;
  public static final int LANES = 1_000_000;
  public static final int GROUPS = 100_000;
  public static final int STATIONS = 100_000;
  public static final int VEHICLES = 20_000;
  public static final int ORDERS_IN_FILE = 1_000_000;

  /** The stops of one order. */
  public static final int STOPS = 100;

  /** The entries of one {@code metadata} or {@code parameters}. Their names are like ids. */
  public static final int NAMED_VALUES = 32;

  /** The characters of one value in {@code metadata}. */
  public static final int METADATA_LENGTH = 1_000;

  /** The characters of one {@code parameters}, as JSON with no spaces. */
  public static final int PARAMETERS_LENGTH = 2_000;

  /** How deep lists and objects may nest within one parameter. */
  public static final int PARAMETER_LEVELS = 4;

  /** The entries of one list of skills or of nodes, or of one order's {@code after}. */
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
