package io.yardmaster.benchmarks.recovery;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.messaging.StoredLog;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whether anything grows with the number of orders that a site has served. */
@Command(
    name = "age",
    description = "Live heap and recovery time of separate services after few and many orders.")
public final class AgeBenchmark implements Callable<Integer> {
  private static final Load.Demand DEMAND = new Load.Demand(1500, true);
  private static final int RESTARTS = 3;

  @Option(
      names = "--orders",
      split = ",",
      description = "After how many orders to measure (${DEFAULT-VALUE}).")
  List<Long> ages = List.of(10_000L, 100_000L);

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("yardmaster-age");
    System.err.println("Logs go to " + folder);
    List<String> headings = new ArrayList<>(List.of("Orders"));
    Stream.of(Service.values()).forEach(service -> headings.add(service.label() + " (MB)"));
    headings.addAll(List.of("Log to read (KB)", "Recovery (s)", "Its CPU time (s)"));
    MarkdownTable table = new MarkdownTable(headings.toArray(String[]::new));
    try (Cluster cluster = new Cluster(folder, 1)) {
      cluster.startServices(
          Cluster.checkout(),
          service -> 1,
          Map.of(
              "yardmaster.speed", "4",
              "yardmaster.planner.effort", "0.02",
              "kafka.group.instance.id", "only"));
      Site site = cluster.register(layout(), 1).get(0);
      try (Watch watch = new Watch(cluster.kafka());
          Load load = new Load(cluster, watch, List.of(site), DEMAND, ages.get(0))) {
        for (long age : ages) {
          load.limitTo(age);
          while (cluster.delivered(site) < age) {
            long next = Math.min(age, cluster.delivered(site) + 5000);
            Waiting.until("orders are delivered", () -> cluster.delivered(site) >= next);
            System.err.println(next + " orders are delivered");
          }
          List<Object> row = new ArrayList<>(List.of(age));
          for (Service service : Service.values()) {
            row.add(cluster.of(service).get(0).process().liveHeapBytes() / 1e6);
          }
          load.limitTo(Long.MAX_VALUE);
          row.addAll(recovery(cluster, watch, site));
          table.row(row.toArray());
        }
      }
    }
    System.out.println(table);
    return 0;
  }

  /** Visits by quick vehicles on a small floor: many orders at little cost. */
  private static Site layout() {
    Site site = new Warehouse(2, 2, 5, 40, Spacing.CLEAR, 0).site();
    return site.withVehicles(
        site.vehicles().stream().map(vehicle -> vehicle.withSpeed(10)).toList());
  }

  /** Kills all five services under load, and starts them again. Returns the medians. */
  private static List<Double> recovery(Cluster cluster, Watch watch, Site site)
      throws IOException, InterruptedException {
    List<Child> children =
        Stream.of(Service.values()).map(service -> cluster.of(service).get(0).process()).toList();
    double[][] figures = new double[3][RESTARTS];
    for (int restart = 0; restart < RESTARTS; restart++) {
      long before = cluster.delivered(site);
      Waiting.until(
          "the site is busy", () -> cluster.delivered(site) >= before + DEMAND.open() / 2);
      children.forEach(Child::kill);
      figures[0][restart] =
          StoredLog.read(cluster.kafka(), 0, 0).of(site.id()).stream()
              .mapToDouble(record -> record.value().length / 1e3)
              .sum();
      long began = System.currentTimeMillis();
      watch.lookFrom(began);
      for (Child child : children) {
        child.restart();
      }
      watch.awaitPlanning(1);
      cluster.get("/v1/sites/" + site.id() + "/vehicles");
      figures[1][restart] = (System.currentTimeMillis() - began) / 1000.0;
      figures[2][restart] = children.stream().mapToDouble(Child::cpuSeconds).sum();
    }
    return Stream.of(figures).map(values -> new Median().evaluate(values)).toList();
  }
}
