package io.yardmaster.benchmarks.routing;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.tactical.batch.Solver;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The default solver on Li and Lim's pickup and delivery problems. */
@Command(
    name = "lilim",
    description = "Pickup and delivery with windows, against the best known fleets and distances.")
public final class LiLimBenchmark implements Callable<Integer> {
  @ParentCommand Bench bench;
  @Mixin Trials trials;

  @Option(
      names = "--seconds",
      description = "The time for each small file; a large one gets twice that (default: 5).")
  double seconds = 5;

  @Override
  public Integer call() {
    MarkdownTable table =
        new MarkdownTable(
            "File", "Orders", "Seconds", "Vehicles", "Best known", "Distance", "Over best known");
    run(Case.LI_LIM, seconds, table);
    run(Case.LARGE_LI_LIM, 2 * seconds, table);
    System.out.println(table);
    return 0;
  }

  private void run(List<String> names, double limit, MarkdownTable table) {
    List<Case> cases = trials.cases(bench, names);
    int vehicles = 0;
    double gaps = 0;
    for (Case each : cases) {
      Plan.Summary plan = trials.solve(each.name(), each.problem(), Solver.DEFAULT, limit);
      vehicles += plan.vehicles();
      gaps += each.gap(plan);
      table.row(
          each.name(),
          plan.orders(),
          Quote.number(limit),
          plan.vehicles(),
          each.bestFleet(),
          plan.distance(),
          each.describe(plan));
    }
    if (!cases.isEmpty()) {
      int best = cases.stream().mapToInt(Case::bestFleet).sum();
      String mean = "mean " + MarkdownTable.decimal(gaps / cases.size(), 2) + "%";
      table.row("These " + cases.size(), "", "", vehicles, best, "", mean);
    }
  }
}
