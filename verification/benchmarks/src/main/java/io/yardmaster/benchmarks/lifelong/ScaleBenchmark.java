package io.yardmaster.benchmarks.lifelong;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How a round's time grows with the fleet, at one density and with all vehicles busy. */
@Command(name = "scale", description = "Planning time for large fleets. Set the heap in JAVA_OPTS.")
public final class ScaleBenchmark implements Runnable {
  private static final int CELLS_PER_VEHICLE = 14;

  private static final int STREAM_SECONDS = 100;

  @Option(names = "--vehicles", split = ",", description = "Fleet sizes (200,2000).")
  int[] fleets = {200, 2000};

  @Option(names = "--orders-per-vehicle", description = "Released over 100 s (2).")
  int ordersPerVehicle = 2;

  @Override
  public void run() {
    Runs.warmUp(PlannerSettings.DEFAULT);
    MarkdownTable table =
        new MarkdownTable(
            "Vehicles",
            "Free cells",
            "Orders",
            "Service time",
            "Mean ms a tick",
            "p99 ms",
            "Peak old heap, MB");
    for (int vehicles : fleets) {
      int orders = ordersPerVehicle * vehicles;
      Scenario scenario =
          Runs.generated(
              Warehouse.ofAbout(CELLS_PER_VEHICLE * vehicles, vehicles),
              OrderStream.of(orders, (double) orders / STREAM_SECONDS));
      long[] mostHeap = {0};
      Outcome.Figures figures =
          Runs.audited(scenario, (clock, ended) -> mostHeap[0] = Math.max(mostHeap[0], liveHeap()));
      table.row(
          vehicles,
          scenario.site().nodes().size(),
          orders,
          MarkdownTable.decimal(figures.meanServiceTime(), 1),
          MarkdownTable.decimal(figures.planningMillisPerTick().mean(), 1),
          Math.round(figures.planningMillisPerTick().p99()),
          mostHeap[0] >> 20);
    }
    System.out.println(
        table + "\nThe heap is limited to " + (Runtime.getRuntime().maxMemory() >> 20) + " MB.");
  }

  /** Outside the nursery, so it includes garbage that has not been collected yet. */
  private static long liveHeap() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP && !pool.getName().contains("Eden"))
        .mapToLong(pool -> pool.getUsage().getUsed())
        .sum();
  }
}
