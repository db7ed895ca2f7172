package io.yardmaster.benchmarks.learned;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.benchmarks.learned.Contest.Result;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.model.validation.Quote;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The learned solvers against the others, on seeds that no model is trained on. */
@Command(
    name = "learned",
    description = "neural and deconnet against exact, regret insertion and search.")
public final class LearnedBenchmark implements Callable<Integer> {
  private static final double SEARCH_SECONDS = 0.2;

  enum Table {
    RANGES,
    SIZES,
    REGRET,
    LIVE
  }

  private record Size(
      int vehicles, int orders, int problems, double briefSeconds, double longSeconds) {}

  private static final List<Size> SIZES =
      List.of(
          new Size(10, 10, 50, 0.01, 0.2),
          new Size(50, 100, 10, 0.1, 0.5),
          new Size(200, 1000, 3, 1.5, 4));

  @Option(
      names = "--tables",
      split = ",",
      defaultValue = "RANGES,SIZES,REGRET,LIVE",
      description = "Which to print (default: ${DEFAULT-VALUE}).")
  List<Table> tables = new ArrayList<>();

  @Option(names = "--repeats", description = "RANGES: problems of each size, a row (default: 20).")
  int repeats = 20;

  @Option(names = "--searches", description = "RANGES: how many of those to search (default: 1).")
  int searches = 1;

  @Option(
      names = "--models",
      description = "A folder with neural.onnx and deconnet.onnx to measure.")
  @Nullable Path models;

  @Override
  public Integer call() {
    try (Contest contest = new Contest(models)) {
      System.out.println(contest.neural.version() + ", " + contest.deconnet.version() + "\n");
      for (Table table : tables) {
        System.out.println(
            switch (table) {
              case RANGES -> ranges(contest);
              case SIZES -> sizes(contest);
              case REGRET -> new RegretDuels(contest.neural).table();
              case LIVE -> new LiveBursts(contest.neural).table();
            });
      }
    }
    return 0;
  }

  /** Every size from 1x1 to 10x10, against the optimum; then deconnet by its paper's measure. */
  private String ranges(Contest contest) {
    MarkdownTable table =
        new MarkdownTable(
            "Objective, stops",
            "Problems",
            "`deconnet`",
            "`neural`",
            "Its network alone",
            "Regret insertion",
            "`default`, 0.2 s");
    MarkdownTable papersTable = PapersMeasure.emptyTable();
    List<Function<Problem, Plan>> methods =
        List.of(
            contest.deconnet::solve,
            contest.neural::solve,
            contest.neural::solveWithoutSearch,
            RegretInsertion::solve,
            problem -> Contest.search(problem, SEARCH_SECONDS));
    long seed = 0;
    for (Setting setting : Setting.ALL) {
      List<Gaps> gaps = Stream.generate(Gaps::new).limit(methods.size()).toList();
      PapersMeasure papers = new PapersMeasure();
      for (int index = 0; index < 100 * repeats; index++) {
        Problem problem = setting.problem(1 + index % 10, 1 + index / 10 % 10, seed++);
        Result best = Contest.run(problem, Contest::exact);
        if (best.served() < problem.orders().size()) {
          continue;
        }
        List<Result> results =
            methods.subList(0, methods.size() - (index < 100 * searches ? 0 : 1)).stream()
                .map(method -> Contest.run(problem, method))
                .toList();
        for (int method = 0; method < results.size(); method++) {
          gaps.get(method).add(results.get(method), best);
        }
        if (results.get(0).served() == best.served()) {
          papers.add(problem, results.get(0).plan(), best.plan());
        }
      }
      List<Object> row = new ArrayList<>(List.of(setting.label(), gaps.get(0).count()));
      row.addAll(gaps);
      table.row(row.toArray());
      papers.addRowTo(papersTable, setting);
    }
    return table + "\n" + papersTable;
  }

  /** At 10x10 against the optimum, and above that against the best plan of any method. */
  private static MarkdownTable sizes(Contest contest) {
    MarkdownTable table =
        new MarkdownTable("Size", "Method", "Gap for `time`", "ms", "Gap for `makespan`", "ms");
    for (Size size : SIZES) {
      Map<String, Function<Problem, Plan>> methods = new LinkedHashMap<>();
      methods.put("`deconnet`", contest.deconnet::solve);
      methods.put("`neural`", contest.neural::solve);
      methods.put("Its network alone", contest.neural::solveWithoutSearch);
      methods.put("Its search, no network", CheapestInsertion::solveAndSearch);
      methods.put("Regret insertion", RegretInsertion::solve);
      methods.put("Regret insertion, that search", RegretInsertion::solveAndSearch);
      for (double seconds : List.of(size.briefSeconds, size.longSeconds)) {
        String name = "Search, " + Quote.number(seconds) + " s";
        methods.put(name, problem -> Contest.search(problem, seconds));
        methods.put(name + ", warm start", problem -> contest.warmSearch(problem, seconds));
      }
      List<Gaps> time = compare(size, Objective.TIME, List.copyOf(methods.values()));
      List<Gaps> makespan = compare(size, Objective.MAKESPAN, List.copyOf(methods.values()));
      int row = 0;
      for (String name : methods.keySet()) {
        table.row(
            size.vehicles + "x" + size.orders,
            name,
            time.get(row),
            time.get(row).millis(),
            makespan.get(row),
            makespan.get(row).millis());
        row++;
      }
    }
    return table;
  }

  private static List<Gaps> compare(
      Size size, Objective objective, List<Function<Problem, Plan>> methods) {
    List<Gaps> gaps = Stream.generate(Gaps::new).limit(methods.size()).toList();
    for (int index = 0; index < size.problems; index++) {
      // Without handling, nothing waters down a gap in makespan.
      Problem problem =
          OpenField.of(size.vehicles, size.orders, 0, 1_000_000L + index).problem(objective);
      List<Result> results = methods.stream().map(method -> Contest.run(problem, method)).toList();
      Result best =
          size.orders <= 10
              ? Contest.run(problem, Contest::exact)
              : Collections.min(
                  results,
                  Comparator.comparingInt((Result result) -> -result.served())
                      .thenComparingDouble(Result::value));
      for (int method = 0; method < methods.size(); method++) {
        gaps.get(method).add(results.get(method), best);
      }
    }
    return gaps;
  }
}
