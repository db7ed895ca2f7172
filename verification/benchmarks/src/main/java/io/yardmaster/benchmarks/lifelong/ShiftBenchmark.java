package io.yardmaster.benchmarks.lifelong;

import static java.util.Objects.requireNonNull;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A shift in a generated warehouse whose vehicles share a few chargers. */
@Command(
    name = "shift",
    description = "An 8-hour shift with 30 vehicles and 5 chargers. Needs no data.",
    showDefaultValues = true)
public final class ShiftBenchmark implements Runnable {
  private static final int VEHICLES = 30;
  private static final int CHARGERS = 5;
  // A full charge lasts under two hours of driving, so that every vehicle must charge several
  // times.
  private static final Battery BATTERY = new Battery(6000, 1, Battery.DEFAULT_FLOOR, 1200);

  @Option(names = "--hours", description = "How long orders keep coming.")
  double hours = 8;

  @Option(names = "--rates", split = ",", paramLabel = "X", description = "Orders a second.")
  List<Double> rates = new ArrayList<>(List.of(0.5, 0.9));

  @Option(names = "--effort", description = "As for simulate.")
  double effort = 0.1;

  @Option(names = "--seed", description = "Of the warehouse, the orders and the first charges.")
  long seed;

  @Override
  public void run() {
    MarkdownTable table =
        new MarkdownTable(
            "Orders a second", "Delivered", "Lowest charge", "Service time", "Longest");
    Site site = site();
    for (double rate : rates) {
      OrderStream stream =
          OrderStream.of((int) (rate * hours * 3600), rate).withHandlingSeconds(3).withSeed(seed);
      Outcome.Figures figures =
          Runs.audited(
              Scenario.of(site, stream.orders(new SiteGraph(site)))
                  .withSettings(PlannerSettings.DEFAULT.withEffort(effort)));
      table.row(
          rate,
          figures.delivered() + " of " + figures.orders(),
          MarkdownTable.decimal(100 * requireNonNull(figures.lowestCharge()), 1) + "%",
          MarkdownTable.decimal(figures.meanServiceTime(), 1),
          MarkdownTable.decimal(figures.maxServiceTime(), 0));
    }
    System.out.println(table);
  }

  /** The last vehicles of a larger fleet leave their parking places to the chargers. */
  private Site site() {
    Site larger = Warehouse.ofAbout(900, VEHICLES + CHARGERS).withSeed(seed).site();
    Set<String> chargers =
        larger.vehicles().stream().skip(VEHICLES).map(Vehicle::start).collect(Collectors.toSet());
    List<Node> nodes =
        larger.nodes().stream()
            .map(
                node ->
                    chargers.contains(node.id())
                        ? Node.at(node.id(), node.x(), node.y(), Role.CHARGER)
                        : node)
            .toList();
    SplittableRandom random = new SplittableRandom(seed);
    List<Vehicle> fleet =
        larger.vehicles().stream()
            .limit(VEHICLES)
            .map(
                vehicle ->
                    vehicle.withBattery(
                        new Battery(
                            BATTERY.range(),
                            random.nextDouble(0.3, 1),
                            BATTERY.floor(),
                            BATTERY.chargeSeconds())))
            .toList();
    return new Site(larger.id(), larger.spacing(), nodes, larger.lanes(), fleet);
  }
}
