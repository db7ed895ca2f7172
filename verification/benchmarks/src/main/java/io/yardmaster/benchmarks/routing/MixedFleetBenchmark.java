package io.yardmaster.benchmarks.routing;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.tactical.batch.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** More kinds of vehicle should never make a plan dearer. */
@Command(
    name = "mixed-fleets",
    description = "Random mixed fleets, against their best single kind.")
public final class MixedFleetBenchmark implements Callable<Integer> {
  private static final double TOLERATED = 1.01;

  @Mixin Trials trials;

  @Option(names = "--fleets", description = "How many (default: 50).")
  int fleets = 50;

  @Option(names = "--first", description = "The seed of the first (default: 1).")
  int first = 1;

  @Option(names = "--seconds", description = "The time for each plan (default: 0.5).")
  double seconds = 0.5;

  @Override
  public Integer call() {
    double[] ratios = IntStream.range(first, first + fleets).mapToDouble(this::ratio).toArray();
    System.out.println(
        new MarkdownTable(
                "Fleets",
                "Mean cost over the best single kind",
                "Least",
                "Most",
                "Above " + TOLERATED)
            .row(
                fleets,
                MarkdownTable.decimal(Arrays.stream(ratios).average().orElse(0), 3),
                MarkdownTable.decimal(Arrays.stream(ratios).min().orElse(0), 3),
                MarkdownTable.decimal(Arrays.stream(ratios).max().orElse(0), 3),
                Arrays.stream(ratios).filter(ratio -> ratio > TOLERATED).count()));
    return 0;
  }

  private double ratio(int seed) {
    MixedFleet fleet = new MixedFleet(seed);
    double single = Double.POSITIVE_INFINITY;
    for (int kind = 0; kind < fleet.kinds.size(); kind++) {
      single =
          Math.min(
              single,
              cost("fleet-" + seed + "-kind-" + kind, fleet.with(List.of(fleet.kinds.get(kind)))));
    }
    return cost("fleet-" + seed, fleet.with(fleet.kinds)) / single;
  }

  /** A plan that leaves out an order must not pass for a cheap one. */
  private double cost(String name, Problem problem) {
    Plan.Summary plan = trials.solve(name, problem, Solver.DEFAULT, seconds);
    return plan.served() < plan.orders() ? Double.POSITIVE_INFINITY : plan.cost();
  }
}
