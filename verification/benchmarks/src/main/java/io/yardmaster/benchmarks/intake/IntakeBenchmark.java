package io.yardmaster.benchmarks.intake;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.benchmarks.recovery.LoneOrderService;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/**
 * The order service alone, with real Kafka and PostgreSQL: how fast it takes orders, and answers.
 */
@Command(
    name = "intake",
    description = "Durable orders a second over Kafka, and status queries on a large store.")
public final class IntakeBenchmark implements Callable<Integer> {
  private static final int STEADY_RATE = 2000;
  private static final int STEP = 10 * PlainInserts.ROWS_PER_COMMIT;

  @Option(
      names = "--orders",
      description = "Orders to store, in whole ten thousands (${DEFAULT-VALUE}).")
  int stored = 1_000_000;

  @Option(
      names = "--seconds",
      description = "How long each of the three phases of queries lasts (${DEFAULT-VALUE}).")
  int seconds = 60;

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    if (stored < STEP || stored % STEP != 0 || seconds < 1) {
      throw new BadInputException(
          "--orders takes a multiple of " + STEP + ", and --seconds at least 1");
    }
    Path folder = Files.createTempDirectory("yardmaster-intake");
    // No planner runs, so the orders would stay open.
    Map<String, String> settings =
        Map.of("yardmaster.limits.open-orders", String.valueOf(Long.MAX_VALUE));
    try (LoneOrderService service = new LoneOrderService(folder, Warehouse.DEMO.site(), settings);
        Traffic traffic = new Traffic(service.kafka(), service.site().id());
        Queries queries = new Queries(service.siteUrl(), stored)) {
      Orders orders = new Orders(service.site());
      System.out.println(rates(service, traffic, orders.json(0, stored)));
      double delivered = traffic.deliver(service.site(), orders, stored / 10 * 9);
      System.out.printf(
          Locale.ROOT, "Nine in ten were then delivered, at %.0f a second.%n%n", delivered);
      System.out.println(latencies(queries, traffic, orders));
    }
    // After a failure, the logs are left.
    Utils.delete(folder.toFile());
    return ExitCode.OK;
  }

  private MarkdownTable rates(LoneOrderService service, Traffic traffic, List<String> orders)
      throws SQLException, InterruptedException {
    int warmUp = stored / 10 * 3;
    Map<String, Double> plain = new LinkedHashMap<>();
    try (Connection database = service.connect()) {
      for (PlainInserts form : PlainInserts.values()) {
        plain.put("Plain inserts, " + form.label(), form.rate(database, orders, warmUp));
      }
    }
    traffic.burst(orders.subList(0, warmUp));
    double intake = traffic.burst(orders.subList(warmUp, stored));
    MarkdownTable table = new MarkdownTable("", "Orders a second", "Intake's share of that");
    table.row("Intake over Kafka", Math.round(intake), "");
    plain.forEach((label, rate) -> table.row(label, Math.round(rate), intake / rate));
    return table;
  }

  private MarkdownTable latencies(Queries queries, Traffic traffic, Orders orders) {
    int phase = STEADY_RATE * seconds;
    int end = stored + 2 * phase;
    // The first phase warms up.
    underLoad(queries, traffic, orders.json(stored, stored + phase), stored);
    Map<String, Latencies> busy =
        underLoad(queries, traffic, orders.json(stored + phase, end), stored + phase);
    Map<String, Latencies> quiet = queries.start(seconds).get();

    MarkdownTable table =
        new MarkdownTable(
            "Median / p99, ms", "Count", "At 2,000 orders a second", "With none coming");
    busy.forEach(
        (label, waits) ->
            table.row(
                label,
                waits.count(),
                cell(waits),
                quiet.containsKey(label) ? cell(quiet.get(label)) : ""));
    long counted =
        Json.parse(queries.get("/summary"))
            .path("orders")
            .valueStream()
            .mapToLong(JsonNode::asLong)
            .sum();
    if (counted != end) {
      throw new IllegalStateException(end + " orders were sent, but " + counted + " are stored");
    }
    return table;
  }

  private Map<String, Latencies> underLoad(
      Queries queries, Traffic traffic, List<String> orders, int firstNumber) {
    Supplier<Map<String, Latencies>> answered = queries.start(seconds);
    Latencies taken = traffic.steady(orders, firstNumber, STEADY_RATE);
    Map<String, Latencies> waits = new LinkedHashMap<>(answered.get());
    waits.put("An order, until its status is on Kafka", taken);
    return waits;
  }

  private static String cell(Latencies waits) {
    return MarkdownTable.decimal(waits.percentile(0.5), 1)
        + " / "
        + MarkdownTable.decimal(waits.percentile(0.99), 1);
  }
}
