package io.yardmaster.benchmarks.learned;

import io.yardmaster.benchmarks.Estimate;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.inference.Model;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Site;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import io.yardmaster.tactical.routing.WarmStart;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Simulates bursts of orders on an idle warehouse, with and without the warm start. */
record LiveBursts(Model model) implements WarmStart {
  private static final int SEEDS = 12;

  @Override
  public boolean suits(int orders) {
    return true;
  }

  @Override
  public Map<String, List<StopId>> suggest(Problem problem, Duration budget) {
    return model.solve(problem).sequences();
  }

  MarkdownTable table() {
    MarkdownTable table =
        new MarkdownTable(
            "Vehicles", "Orders", "Service time, warm over cold", "Makespan, warm over cold");
    compare(Warehouse.DEMO, 10, table);
    compare(Warehouse.ofAbout(700, 50), 100, table);
    return table;
  }

  private void compare(Warehouse warehouse, int count, MarkdownTable table) {
    List<Outcome.Figures> cold = new ArrayList<>();
    List<Outcome.Figures> warm = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Site site = warehouse.withSeed(seed).site();
      List<Order> burst =
          OrderStream.of(count, 1).withSeed(seed).orders(new SiteGraph(site)).stream()
              .map(
                  order ->
                      Order.named(order.id())
                          .pickup(order.pickup())
                          .delivery(order.delivery())
                          .build())
              .toList();
      cold.add(Simulation.run(Scenario.of(site, burst)).figures());
      warm.add(Simulation.runWarm(Scenario.of(site, burst), this).figures());
    }
    table.row(
        warehouse.vehicles(),
        count,
        ratio(warm, cold, Outcome.Figures::meanServiceTime),
        ratio(warm, cold, Outcome.Figures::makespan));
  }

  private static String ratio(
      List<Outcome.Figures> warm,
      List<Outcome.Figures> cold,
      ToDoubleFunction<Outcome.Figures> figure) {
    return Estimate.ratio(
            warm.stream().mapToDouble(figure).toArray(),
            cold.stream().mapToDouble(figure).toArray())
        .format(3);
  }
}
