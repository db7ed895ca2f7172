package io.yardmaster.benchmarks.routing;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.tactical.batch.Solver;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The default solver and CBM-pop on Cordeau's multi-depot problems. */
@Command(name = "cordeau", description = "Multi-depot routing, against the best known distances.")
public final class CordeauBenchmark implements Callable<Integer> {
  @ParentCommand Bench bench;
  @Mixin Trials trials;

  @Option(
      names = "--solvers",
      split = ",",
      paramLabel = "NAME=SECONDS",
      description = "Solvers with their time for each file (default: default=5,cbm-pop=60).",
      defaultValue = "default=5,cbm-pop=60")
  Map<String, Double> solvers = new LinkedHashMap<>();

  @Override
  public Integer call() {
    List<Case> cases = trials.cases(bench, Case.CORDEAU);
    List<String> headings = new ArrayList<>(List.of("File", "Customers", "Best known"));
    solvers.forEach(
        (name, seconds) ->
            headings.add(
                "`%s`, %s s".formatted(Solver.named(name).label(), Quote.number(seconds))));
    MarkdownTable table = new MarkdownTable(headings.toArray(String[]::new));
    Map<String, Double> sums = new LinkedHashMap<>();
    for (Case each : cases) {
      List<Object> row =
          new ArrayList<>(
              List.of(each.name(), each.problem().orders().size(), each.bestDistance()));
      solvers.forEach(
          (name, seconds) -> {
            Plan.Summary plan =
                trials.solve(each.name(), each.problem(), Solver.named(name), seconds);
            sums.merge(name, each.gap(plan), Double::sum);
            row.add(each.describe(plan));
          });
      table.row(row.toArray());
    }
    List<Object> means = new ArrayList<>(List.of("Mean", "", ""));
    solvers
        .keySet()
        .forEach(
            name ->
                means.add(
                    MarkdownTable.decimal(sums.getOrDefault(name, 0.0) / cases.size(), 2) + "%"));
    System.out.println(table.row(means.toArray()));
    return 0;
  }
}
