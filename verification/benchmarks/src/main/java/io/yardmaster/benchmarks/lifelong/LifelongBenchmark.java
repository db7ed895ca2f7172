package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.simulator.Outcome;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The default planner on the twelve published instances, beside the best peer on each. */
@Command(name = "lifelong", description = "Service time on the maps of Ma et al., beside peers.")
public final class LifelongBenchmark implements Runnable {
  @ParentCommand Bench bench;

  @Option(names = "--effort", description = "The planner's effort (1).")
  double effort = 1;

  @Override
  public void run() {
    PlannerSettings settings = PlannerSettings.DEFAULT.withEffort(effort);
    Runs.warmUp(settings);
    compare(Instance.SMALL, settings, 1);
    compare(Instance.LARGE, settings, 1);
    compare(Instance.SMALL, settings, 3);
  }

  private void compare(List<Instance> instances, PlannerSettings settings, int capacity) {
    String peer = capacity == 1 ? "Best peer" : "RMCA";
    MarkdownTable table =
        new MarkdownTable(
            "Vehicles, orders a tick",
            "Service time",
            peer,
            "Ratio",
            "p95",
            "Longest",
            "Makespan",
            "ms a tick");
    List<Double> ratios = new ArrayList<>();
    for (Instance instance : instances) {
      Outcome.Figures ours =
          Runs.audited(
              Runs.withCapacity(instance.scenario(bench).withSettings(settings), capacity));
      double theirs = capacity == 1 ? instance.bestPeer() : instance.rmcaWithThree();
      ratios.add(ours.meanServiceTime() / theirs);
      table.row(
          instance.name(),
          MarkdownTable.decimal(ours.meanServiceTime(), 1),
          MarkdownTable.decimal(theirs, 1),
          MarkdownTable.decimal(ours.meanServiceTime() / theirs, 3),
          Math.round(ours.p95ServiceTime()),
          Math.round(ours.maxServiceTime()),
          Math.round(ours.makespan()),
          MarkdownTable.decimal(ours.planningMillisPerTick().mean(), 1));
    }
    table.row("Geometric mean", "", "", Runs.geometricMean(ratios), "", "", "", "");
    System.out.println("Capacity " + capacity + "\n\n" + table);
  }
}
