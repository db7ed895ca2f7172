package io.yardmaster.benchmarks.token;

import static java.util.Objects.requireNonNull;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Range;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** Reruns the tables of Matsui's paper, with the default planner on the same instances. */
@Command(
    name = "token-passing",
    description =
        "Tables 6, 7 and 10 to 17 of Matsui's paper, beside its values and the default planner's. Needs no data.",
    showDefaultValues = true)
public final class TokenPassingBenchmark implements Callable<Integer> {
  private static final double TOLERANCE_PERCENT = 12;

  @Option(
      names = "--tables",
      split = ",",
      paramLabel = "N",
      description = "Which of the paper's tables.")
  List<Integer> tables = new ArrayList<>(List.of(6, 7, 10, 11, 12, 13, 14, 15, 16, 17));

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Runs of each Token Passing cell; 0 for none.")
  int seeds = 10;

  @Option(
      names = "--default-seeds",
      paramLabel = "N",
      description = "Runs of the default planner in each column; 0 for none.")
  int defaultSeeds = 10;

  @Option(
      names = "--keep",
      paramLabel = "FILE",
      description = "Keep each run's result here, and skip the runs that it already has.")
  @Nullable Path keptFile;

  @Override
  public Integer call() {
    new Range(0, 1000).check("--seeds", seeds);
    new Range(0, 1000).check("--default-seeds", defaultSeeds);
    Map<Integer, List<Published>> paper =
        Published.all().stream().collect(Collectors.groupingBy(cell -> cell.instance().table()));
    if (!paper.keySet().containsAll(tables)) {
      throw new BadInputException("--tables takes 6, 7 and 10 to 17, but found " + tables);
    }
    Runs runs = new Runs(keptFile);
    List<Published> cells = new ArrayList<>();
    for (int number : new LinkedHashSet<>(tables)) {
      List<Published> table = requireNonNull(paper.get(number));
      printTable(table, runs);
      cells.addAll(table);
    }
    if (seeds > 0) {
      printAgreement(cells, runs);
    }
    if (defaultSeeds > 0) {
      printDefault(cells, runs);
    }
    return ExitCode.OK;
  }

  private void printTable(List<Published> cells, Runs runs) {
    List<Instance> columns = cells.stream().map(Published::instance).distinct().toList();
    Instance first = columns.get(0);
    System.out.printf(
        "Table %s: Env. %s, %s a tick. Makespan / service time (the paper's).%n%n",
        first.table(), first.environment(), first.perTick());
    MarkdownTable table =
        new MarkdownTable(
            Stream.concat(
                    Stream.of("Vehicles"), columns.stream().map(column -> "" + column.vehicles()))
                .toArray(String[]::new));
    for (int start = 0; start < cells.size() && seeds > 0; start += columns.size()) {
      List<Published> row = cells.subList(start, start + columns.size());
      addRow(
          table,
          row.get(0).planner(),
          row.stream().map(cell -> ours(cell, runs) + " (" + cell.result() + ")"));
    }
    if (defaultSeeds > 0) {
      addRow(
          table,
          "default",
          columns.stream().map(column -> runs.mean(column, "default", defaultSeeds).toString()));
    }
    System.out.println(table);
  }

  private static void addRow(MarkdownTable table, String planner, Stream<String> cells) {
    System.err.println(planner);
    table.row(Stream.concat(Stream.of("`" + planner + "`"), cells).toArray());
  }

  private void printAgreement(List<Published> cells, Runs runs) {
    MarkdownTable summary =
        new MarkdownTable("Env.", "Cells", "Both within 12%", "Makespan", "Service time");
    MarkdownTable outliers = new MarkdownTable("Table", "Vehicles", "Planner", "Here", "Paper");
    Map<Integer, List<Result>> gapsByEnvironment = new TreeMap<>();
    for (Published cell : cells) {
      Result gap = ours(cell, runs).percentAbove(cell.result());
      gapsByEnvironment
          .computeIfAbsent(cell.instance().environment(), number -> new ArrayList<>())
          .add(gap);
      if (!isClose(gap)) {
        outliers.row(
            cell.instance().table(),
            cell.instance().vehicles(),
            "`" + cell.planner() + "`",
            ours(cell, runs),
            cell.result());
      }
    }
    gapsByEnvironment.forEach(
        (environment, gaps) ->
            summary.row(
                environment,
                gaps.size(),
                gaps.stream().filter(TokenPassingBenchmark::isClose).count(),
                spread(gaps.stream().map(Result::makespan).toList()),
                spread(gaps.stream().map(Result::serviceTime).toList())));
    System.out.printf(
        "Against the paper, over %s seeds:%n%n%s%nCells beyond 12%%:%n%n%s%n",
        seeds, summary, outliers);
  }

  private static boolean isClose(Result gap) {
    return Math.max(Math.abs(gap.makespan()), Math.abs(gap.serviceTime())) <= TOLERANCE_PERCENT;
  }

  private static String spread(List<Double> percents) {
    return String.format(
        Locale.ROOT, "%+.1f%% to %+.1f%%", Collections.min(percents), Collections.max(percents));
  }

  private void printDefault(List<Published> cells, Runs runs) {
    Map<Instance, Double> best = new LinkedHashMap<>();
    cells.forEach(cell -> best.merge(cell.instance(), cell.result().serviceTime(), Math::min));
    MarkdownTable table =
        new MarkdownTable("Table", "Env.", "Orders a tick", "Vehicles: default (the paper's best)");
    Map<Integer, List<Instance>> byTable =
        best.keySet().stream()
            .collect(Collectors.groupingBy(Instance::table, TreeMap::new, Collectors.toList()));
    int lower = 0;
    for (List<Instance> columns : byTable.values()) {
      List<String> texts = new ArrayList<>();
      for (Instance column : columns) {
        double ours = runs.mean(column, "default", defaultSeeds).serviceTime();
        double theirs = requireNonNull(best.get(column));
        lower += ours < theirs ? 1 : 0;
        texts.add(String.format(Locale.ROOT, "%d: %.1f (%.1f)", column.vehicles(), ours, theirs));
      }
      Instance first = columns.get(0);
      table.row(first.table(), first.environment(), first.perTick(), String.join("; ", texts));
    }
    System.out.printf(
        "Over %s seeds, the default planner's service time is below the paper's best in %s of %s columns:%n%n%s%n",
        defaultSeeds, lower, best.size(), table);
  }

  private Result ours(Published cell, Runs runs) {
    return runs.mean(cell.instance(), cell.planner(), seeds);
  }
}
