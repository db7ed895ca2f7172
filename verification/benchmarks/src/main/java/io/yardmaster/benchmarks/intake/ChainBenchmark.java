package io.yardmaster.benchmarks.intake;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.benchmarks.recovery.LoneOrderService;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Range;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/**
 * How the time that the order service takes for a chain of {@code after}s grows with its length.
 */
@Command(
    name = "chains",
    description = "Seconds to take a chain of afters, and one ten times as long.")
public final class ChainBenchmark implements Callable<Integer> {
  private static final int LONGER = 10;
  private static final int TRIALS = 3;

  @Option(names = "--length", description = "Orders in the shorter chain (${DEFAULT-VALUE}).")
  int length = 1500;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private int chains;

  private record Way(boolean reversed, int perRequest) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    new Range(1, 100_000).check("--length", length);
    Path folder = Files.createTempDirectory("yardmaster-chains");
    // No planner runs, so the orders would stay open.
    Map<String, String> settings =
        Map.of("yardmaster.limits.open-orders", String.valueOf(Long.MAX_VALUE));
    MarkdownTable table =
        new MarkdownTable(
            "Sent first",
            "Orders a request",
            length + " orders, s",
            LONGER * length + " orders, s",
            "Times as long");
    try (LoneOrderService service = new LoneOrderService(folder, Warehouse.DEMO.site(), settings)) {
      medianSeconds(service, new Way(true, 500), LONGER * length);
      for (Way way :
          List.of(
              new Way(false, 5000), new Way(true, 5000), new Way(false, 50), new Way(true, 50))) {
        double shorter = medianSeconds(service, way, length);
        double longer = medianSeconds(service, way, LONGER * length);
        table.row(
            way.reversed() ? "The last to be served" : "The first to be served",
            way.perRequest(),
            MarkdownTable.decimal(shorter, 2),
            MarkdownTable.decimal(longer, 2),
            MarkdownTable.decimal(longer / shorter, 1));
      }
    }
    System.out.println(table);
    // After a failure, the logs are left.
    Utils.delete(folder.toFile());
    return ExitCode.OK;
  }

  private double medianSeconds(LoneOrderService service, Way way, int orders)
      throws IOException, InterruptedException {
    double[] seconds = new double[TRIALS];
    for (int trial = 0; trial < TRIALS; trial++) {
      List<String> bodies = bodies(service.site(), way, orders);
      long began = System.nanoTime();
      for (String body : bodies) {
        post(service.siteUrl() + "/orders", body);
      }
      seconds[trial] = (System.nanoTime() - began) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[TRIALS / 2];
  }

  private List<String> bodies(Site site, Way way, int orders) {
    String chain = "chain-" + chains++ + "-";
    Orders patterns = new Orders(site);
    List<String> lines = new ArrayList<>();
    for (int number = 0; number < orders; number++) {
      ObjectNode order = OrderJson.toJson(patterns.pattern(number)).put("id", chain + number);
      if (number > 0) {
        order.putArray("after").add(chain + (number - 1));
      }
      lines.add(order.toString());
    }
    if (way.reversed()) {
      Collections.reverse(lines);
    }
    return IntStream.iterate(0, from -> from < orders, from -> from + way.perRequest())
        .mapToObj(from -> lines.subList(from, Math.min(orders, from + way.perRequest())).toString())
        .toList();
  }

  private void post(String url, String body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url))
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> answer = http.send(request, HttpResponse.BodyHandlers.ofString());
    if (answer.statusCode() != 202) {
      throw new IllegalStateException("the chain was not taken: " + answer.body());
    }
  }
}
