package io.yardmaster.cli.console;

import io.yardmaster.model.BadInputException;

/** What a command returns. */
public final class ExitStatus {
  public static final int DONE = 0;

  /** It ran, but could not finish the work, and has said why. */
  public static final int UNFINISHED = 1;

  /** Commands do not return this: they throw a {@link BadInputException}. */
  public static final int BAD_INPUT = 2;

  private ExitStatus() {}
}
