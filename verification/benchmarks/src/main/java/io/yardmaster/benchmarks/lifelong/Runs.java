package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import io.yardmaster.simulator.audit.TraceAudit;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Simulations whose figures count only if their traces are legal, and no order is left waiting. */
final class Runs {
  private static final int WARM_UP_RUNS = 2;

  private Runs() {}

  static Outcome.Figures audited(Scenario scenario) {
    return audited(scenario, (clock, ended) -> {});
  }

  static Outcome.Figures audited(Scenario scenario, Simulation.Listener listener) {
    Outcome outcome = Simulation.run(scenario, listener);
    TraceAudit.check(scenario, outcome.trace());
    if (outcome.unserved().stream().anyMatch(order -> order.state() != OrderState.REJECTED)
        || !outcome.refusals().isEmpty()) {
      throw new IllegalStateException("the run left " + outcome.unserved() + outcome.refusals());
    }
    return outcome.figures();
  }

  /** Lets the compiler see every path, so that times are those of a service that has been up. */
  static void warmUp(PlannerSettings settings) {
    for (int run = 0; run < WARM_UP_RUNS; run++) {
      Simulation.run(
          generated(Warehouse.ofAbout(1600, 90).withSeed(run), OrderStream.of(450, 3 + 6 * run))
              .withSettings(settings));
    }
  }

  /** Under tight spacing, like the published instances. */
  static Scenario generated(Warehouse warehouse, OrderStream stream) {
    Site site = warehouse.withSpacing(Spacing.TIGHT).site();
    return Scenario.of(site, stream.orders(new SiteGraph(site)));
  }

  static Scenario on(Site site, Scenario scenario) {
    return Scenario.of(site, scenario.orders()).withSettings(scenario.settings());
  }

  static Scenario withCapacity(Scenario scenario, double capacity) {
    List<Vehicle> fleet =
        scenario.site().vehicles().stream().map(vehicle -> vehicle.withCapacity(capacity)).toList();
    return on(scenario.site().withVehicles(fleet), scenario);
  }

  static String geometricMean(List<Double> ratios) {
    double[] values = ratios.stream().mapToDouble(Double::doubleValue).toArray();
    return MarkdownTable.decimal(StatUtils.geometricMean(values), 3);
  }
}
