package io.yardmaster.tactical.batch;

import io.yardmaster.model.BadInputException;

/** How to solve a batch problem. */
public record SolveOptions(Solver solver, Limit limit, int threads, long seed) {
  public static final int MAX_THREADS = 256;

  public SolveOptions {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInputException(
          "the number of threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    if (!(limit.amount() >= 0) || Double.isInfinite(limit.amount())) {
      throw new BadInputException("the time limit must be 0 or more, not " + limit.amount());
    }
  }

  /** One thread, and the seed 1. */
  public static SolveOptions of(Solver solver, Limit limit) {
    return new SolveOptions(solver, limit, 1, 1);
  }
}
