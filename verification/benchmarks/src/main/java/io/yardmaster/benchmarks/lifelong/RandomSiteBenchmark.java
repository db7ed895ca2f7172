package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import io.yardmaster.simulator.audit.RandomScenario;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The property test of the simulator, on many more seeds. */
@Command(name = "random-sites", description = "Safety and progress on random sites with incidents.")
public final class RandomSiteBenchmark implements Callable<Integer> {
  @Option(names = "--seeds", description = "How many (10000).")
  long seeds = 10_000;

  @Option(names = "--first-seed", description = "Where they begin (0).")
  long firstSeed;

  @Option(names = "--restricted", description = "Draw sites with groups, vehicle types and sizes.")
  boolean restricted;

  @Override
  public Integer call() {
    int guaranteed = 0;
    int completeAnyway = 0;
    int delivered = 0;
    int faults = 0;
    for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
      Scenario scenario = RandomScenario.withLists(seed, restricted);
      Outcome outcome = Simulation.run(scenario);
      String fault = RandomScenario.faultOf(scenario, outcome);
      if (fault != null) {
        System.err.println("seed " + seed + ": " + fault);
        faults++;
      }
      if (RandomScenario.guaranteesProgress(scenario)) {
        guaranteed++;
      } else if (!RandomScenario.leavesWork(outcome)) {
        completeAnyway++;
      } else if (restricted) {
        System.err.println("seed " + seed + " left work: " + outcome.stuck());
      }
      delivered += outcome.figures().delivered();
    }
    System.out.println(
        new MarkdownTable(
                "Sites",
                "With the guarantee",
                "Without it, yet all served",
                "Orders delivered",
                "Faults")
            .row(seeds, guaranteed, completeAnyway, delivered, faults));
    return faults == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }
}
