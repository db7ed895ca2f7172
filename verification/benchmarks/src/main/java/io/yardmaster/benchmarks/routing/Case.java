package io.yardmaster.benchmarks.routing;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Line;
import io.yardmaster.model.io.ProblemFile;
import java.nio.file.Path;
import java.util.List;

/**
 * A public routing problem, with its best known result.
 *
 * @param bestFleet 0 where the size of the fleet does not count
 */
record Case(String name, Problem problem, int bestFleet, double bestDistance) {
  /** The files that Arbanas et al. report on. */
  static final List<String> CORDEAU =
      List.of(
          "p01", "p02", "p03", "p05", "p06", "p09", "p10", "p11", "p12", "p13", "p15", "p18", "p21",
          "pr01", "pr09");

  static final List<String> LI_LIM =
      List.of("lc101", "lc104", "lr101", "lr104", "lr201", "lrc101", "lrc104", "lrc201");
  static final List<String> LARGE_LI_LIM =
      List.of("lr1_2_1", "lrc2_2_1", "lr1_4_1", "lrc1_4_1", "lr1_10_1");

  /** Reads a file, and its line in the {@code best-known.csv} beside it. */
  static Case read(Bench bench, String name) {
    boolean fleetCounts = name.startsWith("l");
    String folder = fleetCounts ? "lilim/" : "cordeau/";
    Problem problem = ProblemFile.read(bench.data(folder + name + ".txt"));
    Path table = bench.data(folder + "best-known.csv");
    List<String> best =
        Line.allOf(InputText.read(table).content())
            .map(line -> List.of(line.text().split(",", -1)))
            .filter(row -> row.get(0).equals(name))
            .findFirst()
            .orElseThrow(() -> new BadInputException(table + ": there is no line for " + name));
    return new Case(
        name,
        problem,
        fleetCounts ? Integer.parseInt(best.get(1)) : 0,
        Double.parseDouble(best.get(fleetCounts ? 2 : 1)));
  }

  /** By how many per cent a plan is longer than the best known, which is given to two decimals. */
  double gap(Plan.Summary plan) {
    return Math.abs(plan.distance() - bestDistance) <= 0.005
        ? 0
        : 100 * (plan.distance() / bestDistance - 1);
  }

  boolean hasBestFleet(Plan.Summary plan) {
    return plan.served() == plan.orders() && (bestFleet == 0 || plan.vehicles() <= bestFleet);
  }

  /** The gap, with a word on whatever makes it no fair measure. */
  String describe(Plan.Summary plan) {
    String gap = MarkdownTable.decimal(gap(plan), 2) + "%";
    if (plan.served() < plan.orders()) {
      return gap + ", " + (plan.orders() - plan.served()) + " left out";
    }
    return hasBestFleet(plan) ? gap : gap + ", fleet +" + (plan.vehicles() - bestFleet);
  }
}
