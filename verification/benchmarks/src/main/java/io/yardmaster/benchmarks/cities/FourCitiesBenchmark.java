package io.yardmaster.benchmarks.cities;

import static java.util.Objects.requireNonNull;

import io.yardmaster.benchmarks.Estimate;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.validation.Range;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The experiment of Zutt et al., with the default planner on the same instances. */
@Command(
    name = "four-cities",
    description = "Tardiness under fixed routes, rerouting and the default planner. Needs no data.",
    showDefaultValues = true)
public final class FourCitiesBenchmark implements Callable<Integer> {
  private static final int MOST_ALTERNATIVES = 5;

  @Option(names = "--instances", paramLabel = "N", description = "How many, from seed 0 on.")
  int instances = 100;

  /** For each instance, the paper's equations 2 and 3. */
  @SuppressWarnings("ArrayRecordComponent")
  record Results(double[] tardiness, double[] delayPercent) {}

  @Override
  public Integer call() {
    new Range(1, 100_000).check("--instances", instances);
    FourCities cities = new FourCities();
    MarkdownTable table =
        new MarkdownTable(
            "Planner", "Alternatives", "Tardiness", "Share of fixed routes'", "Delay, %");
    Results fixed = run(cities, PlannerSettings.DEFAULT.withPlanner("fixed-route"), instances);
    addRow(table, "fixed-route", "0", fixed, fixed);
    for (String planner : List.of("reroute", "reroute-paper")) {
      for (int count = 1; count <= MOST_ALTERNATIVES; count += 2) {
        PlannerSettings reroute =
            PlannerSettings.DEFAULT.withPlanner(planner).withMaxAlternatives(count);
        addRow(table, planner, Integer.toString(count), run(cities, reroute, instances), fixed);
      }
    }

    addRow(table, "default", "", run(cities, PlannerSettings.DEFAULT, instances), fixed);
    System.out.println(table);
    return ExitCode.OK;
  }

  static Results run(FourCities cities, PlannerSettings settings, int instances) {
    Results results = new Results(new double[instances], new double[instances]);
    for (int seed = 0; seed < instances; seed++) {
      List<Order> orders = cities.orders(seed);
      Outcome outcome = Simulation.run(Scenario.of(cities.site(), orders).withSettings(settings));
      if (!outcome.isComplete() || !outcome.refusals().isEmpty()) {
        throw new IllegalStateException(
            "%s, seed %d: %s %s"
                .formatted(settings.planner(), seed, outcome.unserved(), outcome.refusals()));
      }
      Map<String, Double> earliest =
          orders.stream().collect(Collectors.toMap(Order::id, cities::earliestCompletion));
      results.tardiness()[seed] = outcome.figures().tardiness();
      results.delayPercent()[seed] =
          outcome.trace().services().stream()
                  .mapToDouble(
                      done -> 1 - requireNonNull(earliest.get(done.order())) / done.lastStopAt())
                  .average()
                  .orElseThrow()
              * 100;
    }
    return results;
  }

  private static void addRow(
      MarkdownTable table, String planner, String alternatives, Results results, Results fixed) {
    System.err.println(planner + " " + alternatives);
    table.row(
        "`" + planner + "`",
        alternatives,
        Estimate.of(results.tardiness()).format(1),
        Estimate.ratio(results.tardiness(), fixed.tardiness()),
        Estimate.of(results.delayPercent()).format(1));
  }
}
