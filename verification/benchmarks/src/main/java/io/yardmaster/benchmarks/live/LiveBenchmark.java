package io.yardmaster.benchmarks.live;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.OrderFile;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What Kafka, PostgreSQL and a real clock cost, against the same engines on a virtual clock. */
@Command(
    name = "live",
    description =
        "Runs yardmaster up in real time: service time beside simulate's, and the time to"
            + " assignment. Takes about 12 minutes.")
public final class LiveBenchmark implements Callable<Integer> {
  private static final double SETTLING_SECONDS = 10;
  private static final int SIMULATED_SEEDS = 5;

  @ParentCommand Bench bench;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long each stream of orders lasts (default: ${DEFAULT-VALUE}).")
  int seconds = 150;

  @Option(
      names = "--rate",
      paramLabel = "X",
      description = "Orders a second for the 500 vehicles (default: ${DEFAULT-VALUE}).")
  double rate = 6;

  @Override
  public Integer call() throws IOException, InterruptedException {
    new Range(1, 3600).check("--seconds", seconds);
    new Range(0.1, 1000).check("--rate", rate);
    Path smallMap = bench.data("mapd/small/kiva-50-500-5.map");
    Site small = SiteFile.read(smallMap);
    Site large = SiteFile.read(bench.data("mapd/large/kiva-500-1000-50.map"));
    List<Order> steady =
        OrderFile.read(bench.data("mapd/small/kiva-1.task"), new SiteGraph(small)).stream()
            .filter(order -> order.release() < seconds)
            .toList();
    List<Order> many =
        OrderFile.read(bench.data("mapd/large/kiva-1000-50.task"), new SiteGraph(large));
    MarkdownTable table =
        new MarkdownTable(
            "Vehicles",
            "Orders",
            "Released",
            "Service time, live",
            "Simulated",
            "Live / simulated",
            "To assignment, ms: median",
            "p99",
            "longest");
    try (RunningUp up = new RunningUp(smallMap)) {
      sendAhead(up, small.withId("ahead"), steady, table);
      sendOneByOne(up, small.withId("small"), steady, 1, table);
      int count = (int) Math.min(many.size(), Math.ceil(rate * seconds));
      sendOneByOne(up, large.withId("large"), many.subList(0, count), rate, table);
    }
    System.out.println(table);
    return ExitCode.OK;
  }

  /** The file's own releases, moved by a whole number of ticks. */
  private static void sendAhead(RunningUp up, Site site, List<Order> orders, MarkdownTable table)
      throws IOException, InterruptedException {
    try (LiveSite live = new LiveSite(up, site)) {
      double start = Math.ceil(live.now()) + SETTLING_SECONDS;
      orders.forEach(order -> live.sendReleasedAt(start + order.release(), order));
      live.watchUntilAllAreDelivered();
      addRow(table, site, orders, live, "as in the file", List.of("", "", ""));
    }
  }

  /** Each order comes at a random moment of its turn, so that all parts of a round are met. */
  private static void sendOneByOne(
      RunningUp up, Site site, List<Order> orders, double rate, MarkdownTable table)
      throws IOException, InterruptedException {
    SplittableRandom random = new SplittableRandom(0);
    try (LiveSite live = new LiveSite(up, site)) {
      double start = live.now() + SETTLING_SECONDS;
      for (int index = 0; index < orders.size(); index++) {
        live.watchUntil(start + (index + random.nextDouble()) / rate);
        live.sendReleasedOnReceipt(orders.get(index));
      }
      live.watchUntilAllAreDelivered();
      DescriptiveStatistics millis = new DescriptiveStatistics(live.millisToAssign());
      List<String> delays =
          Stream.of(millis.getPercentile(50), millis.getPercentile(99), millis.getMax())
              .map(value -> MarkdownTable.decimal(value, 0))
              .toList();
      addRow(table, site, orders, live, "on receipt, " + Quote.number(rate) + " a second", delays);
    }
  }

  private static void addRow(
      MarkdownTable table,
      Site site,
      List<Order> orders,
      LiveSite live,
      String released,
      List<String> delays)
      throws IOException, InterruptedException {
    List<Order> stored = new ArrayList<>();
    for (Order order : orders) {
      stored.add(live.asStored(order));
    }
    double simulated =
        IntStream.range(0, SIMULATED_SEEDS)
            .mapToObj(PlannerSettings.DEFAULT::withSeed)
            .map(settings -> Simulation.run(Scenario.of(site, stored).withSettings(settings)))
            .mapToDouble(outcome -> outcome.figures().meanServiceTime())
            .average()
            .orElseThrow();
    double real = live.meanServiceTime();
    table.row(
        site.vehicles().size(),
        orders.size(),
        released,
        real,
        simulated,
        MarkdownTable.decimal(real / simulated, 3),
        delays.get(0),
        delays.get(1),
        delays.get(2));
    System.err.println("Measured " + site.vehicles().size() + " vehicles, released " + released);
  }
}
