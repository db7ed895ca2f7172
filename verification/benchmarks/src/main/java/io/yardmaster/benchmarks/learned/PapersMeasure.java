package io.yardmaster.benchmarks.learned;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The measure of Lee, Choi and Suh: by how much the mean time of some plans exceeds that of the
 * solver's. That is a ratio of means, in which long plans weigh more than in a mean of gaps.
 */
final class PapersMeasure {
  private static final class Totals {
    final String name;
    double ours;
    double best;

    Totals(String name) {
      this.name = name;
    }

    void add(double ourValue, double bestValue) {
      ours += ourValue;
      best += bestValue;
    }

    double rise() {
      return 100 * (ours / best - 1);
    }

    @Override
    public String toString() {
      return MarkdownTable.decimal(rise(), 1) + (name.isEmpty() ? "" : " (" + name + ")");
    }
  }

  private final Totals sum = new Totals("");
  private final Totals bottleneck = new Totals("");
  private final Map<String, Totals> byCount = new LinkedHashMap<>();
  private final Map<String, Totals> bySize = new LinkedHashMap<>();

  static MarkdownTable emptyTable() {
    return new MarkdownTable(
        "Objective, stops",
        "Sum of times",
        "Bottleneck",
        "Objective, at the worst count",
        "At the worst size");
  }

  void add(Problem problem, Plan.Summary ours, Plan.Summary best) {
    sum.add(ours.time(), best.time());
    bottleneck.add(ours.makespan(), best.makespan());
    int vehicles = problem.site().vehicles().size();
    int orders = problem.orders().size();
    addObjective(byCount, vehicles + " vehicles", ours, best);
    addObjective(byCount, orders + " orders", ours, best);
    addObjective(bySize, vehicles + "x" + orders, ours, best);
  }

  private static void addObjective(
      Map<String, Totals> groups, String name, Plan.Summary ours, Plan.Summary best) {
    groups.computeIfAbsent(name, Totals::new).add(Contest.valueOf(ours), Contest.valueOf(best));
  }

  void addRowTo(MarkdownTable table, Setting setting) {
    table.row(setting.label(), sum, bottleneck, worst(byCount.values()), worst(bySize.values()));
  }

  private static Totals worst(Collection<Totals> groups) {
    return groups.stream().max(Comparator.comparingDouble(Totals::rise)).orElseThrow();
  }
}
