package io.yardmaster.cli.batch;

import io.yardmaster.model.validation.Range;
import io.yardmaster.operational.jobshop.JobShopSolver;
import io.yardmaster.tactical.batch.SolveOptions;
import picocli.CommandLine.Option;

/** The threads of a command that searches. */
final class ThreadsOption {
  private static final int MOST = Math.min(SolveOptions.MAX_THREADS, JobShopSolver.MAX_THREADS);

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many searches run side by side (default: one for each core).")
  int count = Math.min(MOST, Runtime.getRuntime().availableProcessors());

  int checked() {
    return (int) new Range(1, MOST).check("--threads", count);
  }
}
