package io.yardmaster.benchmarks.live;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/** What it costs to be sent too much, with a small heap: from a file, and on a running system. */
@Command(name = "refusals", description = "The CPU time of refusing input past each limit.")
public final class RefusalBenchmark implements Callable<Integer> {
  private static final String SMALL_HEAP = "-Xmx256m";
  private static final int BAD_INPUT = 2;
  private static final int REQUESTS_AT_ONCE = 8;
  private static final int BODY_BYTES = 16 << 20;

  private record Run(int status, String output, double cpuSeconds) {}

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private boolean allRefused = true;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("yardmaster-refusals");
    try {
      Files.writeString(folder.resolve("SITE"), OversizedInput.SMALL_SITE);
      Files.writeString(folder.resolve("ORDERS"), OversizedInput.ONE_ORDER);
      System.out.println(fromFiles(folder));
      System.out.println(overHttp(folder.resolve("SITE")));
    } finally {
      RunningUp.delete(folder);
    }
    return allRefused ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private MarkdownTable fromFiles(Path folder) throws IOException, InterruptedException {
    MarkdownTable table = new MarkdownTable("Limit", "File, MB", "CPU s beyond start-up");
    // The first run may have to build the command.
    run("check SITE", folder);

    for (OversizedInput input : OversizedInput.all()) {
      // Each command loads other classes before it reads the file.
      Files.writeString(folder.resolve("FILE"), "{");
      double startUp = run(input.command(), folder).cpuSeconds();
      Path file = Files.writeString(folder.resolve("FILE"), input.content().get());
      Run refusal = run(input.command(), folder);
      if (refusal.status() != BAD_INPUT || !refusal.output().matches("(?s).*(limit|maximum).*")) {
        System.err.println(input.limit() + " was not refused for its size: " + refusal.output());
        allRefused = false;
      }
      table.row(
          input.limit(),
          MarkdownTable.decimal(Files.size(file) / 1e6, 1),
          MarkdownTable.decimal(Math.max(0, refusal.cpuSeconds() - startUp), 1));
    }
    return table;
  }

  private static Run run(String arguments, Path folder) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(RunningUp.launcher()));
    command.addAll(List.of(arguments.split(" ", -1)));
    Path output = folder.resolve("output");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("JAVA_OPTS", SMALL_HEAP);
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    Duration cpu = Duration.ZERO;
    while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
      cpu = process.info().totalCpuDuration().orElse(cpu);
    }
    return new Run(process.exitValue(), Files.readString(output), cpu.toMillis() / 1000.0);
  }

  private MarkdownTable overHttp(Path firstSite) throws IOException, InterruptedException {
    MarkdownTable table =
        new MarkdownTable("Limit", "Body, MB", "Answers", "CPU s for each refusal");
    Site other = Warehouse.DEMO.site().withId("other");
    try (RunningUp up = new RunningUp(firstSite, SMALL_HEAP);
        LiveSite busy = new LiveSite(up, other)) {
      var orders = OrderStream.of(100, 1).orders(new SiteGraph(other)).iterator();
      for (OversizedInput input : OversizedInput.all()) {
        String body = input.isSite() ? input.content().get() : "";
        if (!body.isEmpty() && body.length() <= BODY_BYTES) {
          busy.sendReleasedOnReceipt(orders.next());
          flood(up, input.limit(), body, table);
        }
      }
      busy.watchUntilAllAreDelivered();
      System.out.println("The other site delivered all that it was sent meanwhile.\n");
    }
    return table;
  }

  /** Large bodies beyond the few that are read at once get 429, and count for no refusal. */
  private void flood(RunningUp up, String limit, String body, MarkdownTable table) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(up.url() + "/v1/sites/oversized"))
            .header("Content-Type", "application/json")
            .PUT(HttpRequest.BodyPublishers.ofString(body))
            .build();
    Duration before = up.cpuTime();
    List<Integer> statuses =
        Stream.generate(() -> http.sendAsync(request, HttpResponse.BodyHandlers.discarding()))
            .limit(REQUESTS_AT_ONCE)
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .map(HttpResponse::statusCode)
            .sorted()
            .toList();
    long refused = statuses.stream().filter(status -> status == 400).count();
    allRefused &=
        refused > 0 && statuses.stream().allMatch(status -> status == 400 || status == 429);
    table.row(
        limit,
        MarkdownTable.decimal(body.length() / 1e6, 1),
        statuses.stream().distinct().map(String::valueOf).collect(Collectors.joining(", ")),
        MarkdownTable.decimal(
            up.cpuTime().minus(before).toMillis() / 1000.0 / Math.max(1, refused), 1));
  }
}
