package io.yardmaster.benchmarks.learned;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.benchmarks.learned.Contest.Result;
import io.yardmaster.inference.Model;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** {@code neural} against regret insertion, from one vehicle to a thousand. */
record RegretDuels(Model neural) {
  private static final long FIRST_SEED = 3_000_000;

  private record Size(int vehicles, int orders, int problems) {}

  /** With over 100 orders for each vehicle, the batteries do not last for all. */
  private static final List<Size> SIZES =
      List.of(
          new Size(1, 15, 40),
          new Size(3, 30, 20),
          new Size(20, 20, 20),
          new Size(10, 200, 5),
          new Size(1000, 50, 3),
          new Size(100, 300, 3),
          new Size(1, 500, 2),
          new Size(5, 800, 1),
          new Size(400, 1500, 1));

  /** One method's results beside those of regret insertion. */
  private static final class Tally {
    int problems;
    int losses;
    double served;
    double regretsServed;
    double gaps;

    void add(Result result, Result regret) {
      double gap = result.gapTo(regret);
      problems++;
      served += result.served();
      regretsServed += regret.served();
      gaps += gap;
      boolean dearer = result.served() == regret.served() && gap > 1e-6;
      losses += dearer || result.served() < regret.served() ? 1 : 0;
    }

    /** Plans that serve different orders have no gap, so the count is given beside it. */
    @Override
    public String toString() {
      String gap = MarkdownTable.decimal(gaps / problems, 1);
      return served == regretsServed
          ? gap
          : gap + ", serves " + MarkdownTable.decimal(served / regretsServed, 2) + "x";
    }
  }

  MarkdownTable table() {
    List<String> columns = new ArrayList<>(List.of("Size", "Problems"));
    Setting.ALL.forEach(setting -> columns.addAll(List.of(setting.label(), "Network alone")));
    columns.add("Lost");
    MarkdownTable table = new MarkdownTable(columns.toArray(String[]::new));
    for (Size size : SIZES) {
      List<Object> row = new ArrayList<>(List.of(size.vehicles + "x" + size.orders, size.problems));
      int losses = 0;
      for (Setting setting : Setting.ALL) {
        List<Tally> tallies = duel(size, setting);
        row.addAll(tallies);
        losses += tallies.get(0).losses;
      }
      row.add(losses + " of " + size.problems * Setting.ALL.size());
      table.row(row.toArray());
    }
    return table;
  }

  private List<Tally> duel(Size size, Setting setting) {
    List<Function<Problem, Plan>> methods = List.of(neural::solve, neural::solveWithoutSearch);
    List<Tally> tallies = Stream.generate(Tally::new).limit(methods.size()).toList();
    for (int index = 0; index < size.problems; index++) {
      Problem problem = setting.problem(size.vehicles, size.orders, FIRST_SEED + index);
      Result regret = Contest.run(problem, RegretInsertion::solve);
      for (int method = 0; method < methods.size(); method++) {
        tallies.get(method).add(Contest.run(problem, methods.get(method)), regret);
      }
    }
    return tallies;
  }
}
