package io.yardmaster.benchmarks.recovery;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Range;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What many small sites cost each service, as a basis for sizing an installation. */
@Command(name = "sites", description = "Cores, heap and disk of separate services with many sites.")
public final class SitesBenchmark implements Callable<Integer> {
  private static final int PARTITIONS = 24;
  private static final Duration WARM_UP = Duration.ofSeconds(20);
  private static final Duration MEASURED = Duration.ofSeconds(30);

  @Option(names = "--sites", split = ",", description = "How many sites to run (${DEFAULT-VALUE}).")
  List<Integer> counts = List.of(10, 20, 100);

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    counts.forEach(count -> new Range(1, 1000).check("--sites", count));
    List<String> headings = new ArrayList<>(List.of("Sites", "Rounds a site and second"));
    Stream.of(Service.values()).forEach(service -> headings.add(service.label()));
    headings.addAll(List.of("Kafka", "PostgreSQL", "Kafka's disk, KB a round"));
    MarkdownTable table = new MarkdownTable(headings.toArray(String[]::new));
    for (int count : counts) {
      table.row(run(count).toArray());
    }
    System.out.println("Each process: ms of CPU for a round of one site / live heap in MB");
    System.out.println(table);
    return 0;
  }

  private static List<Object> run(int count)
      throws IOException, InterruptedException, SQLException {
    Path folder = Files.createTempDirectory("yardmaster-sites");
    System.err.println("Logs go to " + folder);
    try (Cluster cluster = new Cluster(folder, PARTITIONS)) {
      cluster.startServices(Cluster.checkout(), service -> 1, Map.of());
      Topics.create(cluster.kafka());
      Site layout = Warehouse.DEMO.site();
      List<Site> sites = cluster.register(layout, count);
      for (Service service : Service.values()) {
        cluster.awaitShared(service, count);
      }
      try (Watch watch = new Watch(cluster.kafka());
          Load load =
              new Load(
                  cluster,
                  watch,
                  sites,
                  new Load.Demand(layout.vehicles().size(), false),
                  Long.MAX_VALUE)) {
        load.awaitIntake(System.currentTimeMillis());
        Thread.sleep(WARM_UP.toMillis());
        return measure(cluster, sites, folder.resolve("kafka"));
      }
    }
  }

  private static List<Object> measure(Cluster cluster, List<Site> sites, Path topics)
      throws IOException, InterruptedException, SQLException {
    List<Child> processes = new ArrayList<>();
    Stream.of(Service.values()).forEach(each -> processes.add(cluster.of(each).get(0).process()));
    processes.add(cluster.broker(0));
    double[] cpu = new double[processes.size()];
    double rounds = -rounds(cluster);
    double bytes = -bytesIn(topics);
    double database = -cluster.databaseCpuSeconds();
    Arrays.setAll(cpu, index -> -processes.get(index).cpuSeconds());
    Thread.sleep(MEASURED.toMillis());
    Arrays.setAll(cpu, index -> cpu[index] + processes.get(index).cpuSeconds());
    rounds += rounds(cluster);
    bytes += bytesIn(topics);
    database += cluster.databaseCpuSeconds();

    List<Object> row = new ArrayList<>();
    row.add(sites.size());
    row.add(MarkdownTable.decimal(rounds / sites.size() / MEASURED.toSeconds(), 2));
    for (int index = 0; index < cpu.length; index++) {
      row.add(
          MarkdownTable.decimal(1000 * cpu[index] / rounds, 1)
              + " / "
              + Math.round(processes.get(index).liveHeapBytes() / 1e6));
    }
    row.add(MarkdownTable.decimal(1000 * database / rounds, 1));
    row.add(MarkdownTable.decimal(bytes / 1e3 / rounds, 1));
    return row;
  }

  /** Those of all sites that the path service has had an answer to. */
  private static double rounds(Cluster cluster) throws InterruptedException {
    return cluster
        .of(Service.PATH_SERVICE)
        .get(0)
        .send("GET", "/q/metrics", "")
        .body()
        .lines()
        .filter(line -> line.startsWith("yardmaster_round_seconds_count"))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  private static long bytesIn(Path topics) throws IOException {
    try (Stream<Path> files = Files.walk(topics)) {
      return files
          .filter(file -> file.toString().endsWith(".log"))
          .map(Path::toFile)
          .mapToLong(File::length)
          .sum();
    }
  }
}
