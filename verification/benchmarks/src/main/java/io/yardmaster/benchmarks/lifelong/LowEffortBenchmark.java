package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The default planner at a low effort, beside pibt2's PIBT. */
@Command(name = "low-effort", description = "The default planner at a low effort, beside pibt2.")
public final class LowEffortBenchmark implements Callable<Integer> {
  private static final int REPEATS = 5;

  @ParentCommand Bench bench;

  @Option(names = "--effort", description = "The planner's effort (0.005).")
  double effort = 0.005;

  @Option(
      names = "--pibt2",
      paramLabel = "FILE",
      description = "pibt2's mapd program, to time it too.")
  @Nullable Path pibt2;

  @Option(names = "--large", description = "Use the large map. pibt2's table then takes minutes.")
  boolean large;

  @Override
  public Integer call() throws IOException, InterruptedException {
    PlannerSettings settings = PlannerSettings.DEFAULT.withEffort(effort);
    List<Instance> instances = large ? Instance.LARGE : Instance.SMALL;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      instances.forEach(
          instance -> Simulation.run(instance.scenario(bench).withSettings(settings)));
    }
    MarkdownTable table =
        new MarkdownTable(
            "Vehicles, orders a tick",
            "Service time",
            "pibt2's",
            "ms a tick",
            "pibt2's",
            "Time ratio");
    for (Instance instance : instances) {
      Scenario scenario = instance.scenario(bench).withSettings(settings);
      double ours = Double.POSITIVE_INFINITY;
      double theirs = Double.POSITIVE_INFINITY;
      double serviceTime = 0;
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        Outcome.Figures figures = Runs.audited(scenario);
        serviceTime = figures.meanServiceTime();
        ours = Math.min(ours, figures.planningMillisPerTick().mean());
        if (pibt2 != null && (repeat == 0 || !large)) {
          theirs = Math.min(theirs, Pibt2Peer.millisPerTick(pibt2, scenario, instance.rate()));
        }
      }
      table.row(
          instance.name(),
          MarkdownTable.decimal(serviceTime, 1),
          MarkdownTable.decimal(instance.pibt(), 1),
          MarkdownTable.decimal(ours, 3),
          pibt2 == null ? "not run" : MarkdownTable.decimal(theirs, 3),
          pibt2 == null ? "" : MarkdownTable.decimal(ours / theirs, 1));
    }
    System.out.println(table);
    return ExitCode.OK;
  }
}
