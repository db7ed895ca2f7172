package io.yardmaster.benchmarks.recovery;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.BadInputException;
import io.yardmaster.simulator.faults.FaultCounts;
import io.yardmaster.simulator.faults.FaultySimulation;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Many seeds of {@link FaultySimulation}. */
@Command(
    name = "seeded-faults",
    description = "Random sites under delayed, repeated and lost messages, and engine restarts.")
public final class SeededFaultBenchmark implements Callable<Integer> {
  @Option(names = "--seeds", description = "How many to run (${DEFAULT-VALUE}).")
  int seeds = 1000;

  @Option(names = "--first-seed", description = "Where to begin (${DEFAULT-VALUE}).")
  long firstSeed;

  @Option(names = "--planner", description = "The planner (${DEFAULT-VALUE}).")
  String planner = "default";

  @Override
  public Integer call() {
    FaultCounts met = new FaultCounts();
    int failed = 0;
    for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
      String fault;
      try {
        fault = FaultySimulation.faultOf(seed, planner, met);
      } catch (BadInputException bad) {
        throw bad;
      } catch (RuntimeException e) {
        fault = e + " at " + e.getStackTrace()[0];
      }
      if (fault != null) {
        failed++;
        System.err.println("seed " + seed + ": " + fault);
      }
    }
    System.out.println(
        new MarkdownTable(
                "Seeds",
                "Delayed",
                "Repeated",
                "Lost",
                "Restarts",
                "Checkpoints",
                "Seeds that fail")
            .row(
                seeds,
                met.delayed(),
                met.repeated(),
                met.lost(),
                met.restarts(),
                met.checkpoints(),
                failed));
    return failed == 0 ? 0 : 1;
  }
}
