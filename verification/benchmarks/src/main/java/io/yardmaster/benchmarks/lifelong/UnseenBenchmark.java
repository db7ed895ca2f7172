package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.simulator.Scenario;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The default planner beside PIBT on generated warehouses, which no setting was tuned on. */
@Command(name = "unseen", description = "The default planner beside PIBT on generated warehouses.")
public final class UnseenBenchmark implements Runnable {
  @Option(names = "--seed", description = "Of the warehouses and streams (101).")
  long seed = 101;

  private final MarkdownTable table =
      new MarkdownTable("Warehouse and stream", "default", "pibt", "Ratio");
  private final List<Double> ratios = new ArrayList<>();

  @Override
  public void run() {
    OrderStream steady = OrderStream.of(400, 1).withSeed(seed);
    OrderStream rush = OrderStream.of(400, 5).withSeed(seed);
    compare("900 cells, 40 vehicles, 1 order a second", scenario(900, 40, 6, steady));
    compare("900 cells, 40 vehicles, 5 a second", scenario(900, 40, 6, rush));
    compare(
        "2,500 cells, 80 vehicles, skewed demand", scenario(2500, 80, 14, steady.withSkew(0.8)));
    compare(
        "400 cells, 60 vehicles, 3 s a stop", scenario(400, 60, 4, rush.withHandlingSeconds(3)));
    Scenario tight = scenario(1500, 60, 10, steady);
    compare(
        "1,500 cells, 60 vehicles, clear spacing",
        Runs.on(tight.site().withSpacing(Spacing.CLEAR), tight));
    compare(
        "1,500 cells, 15 vehicles of capacity 4",
        Runs.withCapacity(scenario(1500, 15, 10, steady), 4));
    System.out.println(table.row("Geometric mean", "", "", Runs.geometricMean(ratios)));
  }

  private Scenario scenario(int cells, int vehicles, int shelfLength, OrderStream stream) {
    return Runs.generated(Warehouse.ofAbout(cells, vehicles, shelfLength).withSeed(seed), stream);
  }

  private void compare(String name, Scenario scenario) {
    double ours = Runs.audited(scenario).meanServiceTime();
    double pibt =
        Runs.audited(scenario.withSettings(PlannerSettings.DEFAULT.withPlanner("pibt")))
            .meanServiceTime();
    ratios.add(ours / pibt);
    table.row(name, MarkdownTable.decimal(ours, 1), MarkdownTable.decimal(pibt, 1), ours / pibt);
  }
}
