package io.yardmaster.benchmarks.recovery;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/**
 * Grows the topics one by one under five sites, first while the services run and then while not.
 */
@Command(
    name = "growth",
    description = "Grows the topics from 1 to 6 partitions under busy and idle sites.")
final class GrowthBenchmark implements Callable<Integer> {
  private static final int GROWN = 6;
  private static final int ORDERS_AFTER = 12;
  private static final double SPEED = 2;
  // Some of these gaps hold a look at the metadata, and so a rebalance among unequal topics.
  private static final Duration BETWEEN_TOPICS = Duration.ofSeconds(3);

  @Override
  public Integer call() throws IOException, InterruptedException {
    MarkdownTable table =
        new MarkdownTable("The services", "Sites whose hash moves", "Orders, all delivered once");
    for (boolean areRunning : List.of(true, false)) {
      Path folder = Files.createTempDirectory("yardmaster-growth");
      System.err.println("Logs and traces go to " + folder);
      long moved =
          sites(1, 5).stream().filter(site -> Topics.partitionOf(site.id(), GROWN) > 0).count();
      table.row(areRunning ? "run" : "are stopped", moved + " of 5", run(areRunning, folder));
    }
    System.out.println(table);
    return 0;
  }

  private static List<Site> sites(int first, int last) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(number -> FaultRun.LAYOUT.withId("site-" + number))
        .toList();
  }

  /** Three sites are busy and two idle. Afterwards all get orders, and so does a new one. */
  private static int run(boolean areRunning, Path folder) throws IOException, InterruptedException {
    try (Cluster cluster = new Cluster(folder, 1)) {
      cluster.startServices(Cluster.checkout(), service -> 1, FaultRun.settings(SPEED));
      cluster.register(sites(1, 5), 5);
      try (Watch watch = new Watch(cluster.kafka());
          Load busy = new Load(cluster, watch, sites(1, 3), FaultRun.DEMAND, Long.MAX_VALUE)) {
        Waiting.until("orders are delivered", () -> watch.delivered(sites(1, 1).get(0)) > 0);
        if (areRunning) {
          cluster.brokers().growOneByOne(GROWN, BETWEEN_TOPICS);
        }
        // Either way, every service then has to find the sites anew.
        restartAll(cluster, areRunning);
        cluster.register(sites(6, 6), 6);
        try (Load later = new Load(cluster, watch, sites(4, 6), FaultRun.DEMAND, ORDERS_AFTER)) {
          for (Site site : sites(4, 6)) {
            Waiting.until("all are sent", () -> later.sent(site).size() == ORDERS_AFTER);
          }
          busy.finish();
          later.finish();
          return audit(cluster, watch, busy, sites(1, 3), folder)
              + audit(cluster, watch, later, sites(4, 6), folder);
        }
      }
    }
  }

  private static void restartAll(Cluster cluster, boolean isGrown)
      throws IOException, InterruptedException {
    List<Child> services =
        Stream.of(Service.values()).map(service -> cluster.of(service).get(0).process()).toList();
    services.forEach(Child::stop);
    if (!isGrown) {
      cluster.brokers().growOneByOne(GROWN, Duration.ZERO);
    }
    for (Child service : services) {
      service.restart();
    }
  }

  private static int audit(Cluster cluster, Watch watch, Load load, List<Site> sites, Path folder)
      throws IOException, InterruptedException {
    for (Site site : sites) {
      Audit.deliveredOnce(cluster, watch, site, load.sent(site).size());
      Audit.trace(cluster, site, load.sent(site), folder);
    }
    Audit.noDeadLetters(cluster);
    return sites.stream().mapToInt(site -> load.sent(site).size()).sum();
  }
}
