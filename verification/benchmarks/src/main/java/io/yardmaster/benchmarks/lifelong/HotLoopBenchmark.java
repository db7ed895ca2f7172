package io.yardmaster.benchmarks.lifelong;

import static java.util.Objects.requireNonNull;

import io.yardmaster.benchmarks.MarkdownTable;
import java.util.concurrent.Callable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/** Runs {@link HotLoops}. */
@Command(
    name = "hot-loops",
    description = "Time and allocation of the planners' hot loops, by JMH.")
public final class HotLoopBenchmark implements Callable<Integer> {
  @Override
  public Integer call() throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(HotLoops.class.getName())
            .addProfiler(GCProfiler.class)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    MarkdownTable table = new MarkdownTable("Loop", "µs", "Bytes allocated");
    for (RunResult result : new Runner(options.build()).run()) {
      table.row(
          result.getPrimaryResult().getLabel(),
          Math.round(result.getPrimaryResult().getScore()),
          Math.round(
              requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore()));
    }
    System.out.println(table);
    return ExitCode.OK;
  }
}
