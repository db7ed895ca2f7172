package io.yardmaster.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.Failures;
import io.yardmaster.cli.console.InputOptions;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.internal.JsonText;
import io.yardmaster.model.io.OrderFile;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.validation.Ids;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sends a file of orders to a running order service. */
@Command(
    name = "submit",
    description =
        "Send orders to a running site. Sending a file again is harmless, so an interrupted run can be repeated.",
    sortOptions = false,
    customSynopsis = "yardmaster submit FILE [OPTIONS]",
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster submit examples/plant/orders.csv --wait",
      "  YARDMASTER_API_KEY=... yardmaster submit orders.jsonl --url https://fleet.example --site-id hall"
    })
final class SubmitCommand implements Callable<Integer> {
  static final String KEY_VARIABLE = "YARDMASTER_API_KEY";

  private static final int BATCH_ORDERS = 1000;
  private static final int BATCH_CHARACTERS = 1 << 20;
  private static final Set<String> UNDER_WAY = Set.of("accepted", "assigned", "pickedUp");

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "Orders as CSV or JSON Lines.")
  Path file;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The order service (default: ${DEFAULT-VALUE}).")
  String url = "http://127.0.0.1:8080";

  @Option(
      names = "--site-id",
      paramLabel = "ID",
      description =
          "The site's id (default: the one that the orders name, or the only one there is).")
  @Nullable String siteId;

  @Option(
      names = "--key",
      paramLabel = "KEY",
      description =
          "A bearer key or token. Other users cannot see it if it is in "
              + KEY_VARIABLE
              + " instead.")
  @Nullable String key;

  @Option(names = "--wait", description = "Wait until each order has ended, and say how.")
  boolean await;

  @Option(
      names = "--patience",
      paramLabel = "SECONDS",
      description = "How long to keep trying while the service is busy or away (default: 120).")
  double patience = 120;

  @Mixin InputOptions input;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    String bearer = key != null ? key : System.getenv(KEY_VARIABLE);
    OrderClient client =
        new OrderClient(
            url,
            bearer == null || bearer.isBlank() ? null : bearer.strip(),
            Range.TIME.check("--patience", patience),
            note -> err.println("note: " + note));
    List<JsonNode> orders = OrderFile.records(input.read(file));
    if (orders.isEmpty()) {
      err.println("note: " + Quote.printable(file.toString()) + " holds no orders");
      return ExitStatus.DONE;
    }
    try {
      String site = site(client, orders);
      send(client, site, orders);
      return await ? follow(client, site, orders) : ExitStatus.DONE;
    } catch (OrderClient.Unavailable fault) {
      return Failures.report(err, String.valueOf(fault.getMessage()), ExitStatus.UNFINISHED);
    }
  }

  private String site(OrderClient client, List<JsonNode> orders) {
    Set<String> named = new TreeSet<>();
    orders.stream().map(OrderJson::siteOf).filter(Objects::nonNull).forEach(named::add);
    if (siteId != null) {
      named.add(Ids.check("--site-id", siteId));
    }
    if (named.size() > 1) {
      throw new BadInputException("one run serves one site, but found " + Quote.some(named))
          .at(file.toString());
    }
    List<String> sites = named.isEmpty() ? client.sites() : List.copyOf(named);
    if (sites.size() != 1) {
      throw new BadInputException(
          sites.isEmpty()
              ? "the service has no site yet"
              : "name one of the sites " + Quote.some(sites) + " with --site-id");
    }
    return sites.get(0);
  }

  private void send(OrderClient client, String site, List<JsonNode> orders) {
    int sent = 0;
    long repeats = 0;
    try {
      while (sent < orders.size()) {
        List<String> batch = batchOf(orders.subList(sent, orders.size()));
        JsonNode receipts = client.submit(site, "[" + String.join(",", batch) + "]");
        if (!receipts.isArray() || receipts.size() != batch.size()) {
          throw new OrderClient.Unavailable(
              "the answer is not a receipt for each order; check --url");
        }
        repeats += receipts.valueStream().filter(one -> one.path("repeated").asBoolean()).count();
        sent += batch.size();
      }
    } catch (BadInputException fault) {
      throw fault.at(file.toString());
    } finally {
      if (sent > 0) {
        print(
            "Site %s accepted %s of %s orders%s."
                .formatted(
                    Quote.of(site),
                    sent,
                    orders.size(),
                    repeats == 0 ? "" : "; it already had " + repeats));
      }
    }
  }

  private static List<String> batchOf(List<JsonNode> rest) {
    List<String> batch = new ArrayList<>();
    int characters = 0;
    while (batch.size() < Math.min(BATCH_ORDERS, rest.size()) && characters < BATCH_CHARACTERS) {
      String order = JsonText.escapeLoneSurrogates(rest.get(batch.size()).toString());
      characters += order.length();
      batch.add(order);
    }
    return batch;
  }

  private int follow(OrderClient client, String site, List<JsonNode> orders) {
    List<String> ids = orders.stream().map(order -> order.path("id").asText()).distinct().toList();
    int failed = 0;
    for (String id : ids) {
      JsonNode status = client.status(site, id);
      while (UNDER_WAY.contains(status.path("state").asText())) {
        OrderClient.pause(0.5);
        status = client.status(site, id);
      }
      String state = status.path("state").asText();
      String how =
          state.equals("delivered")
              ? " by %s at %s s"
                  .formatted(
                      status.path("vehicle").asText(),
                      Quote.number(status.path("finishedAt").asDouble()))
              : status.hasNonNull("reason") ? ": " + status.path("reason").asText() : "";
      print(id + ": " + state + how);
      failed += state.equals("delivered") || state.equals("withdrawn") ? 0 : 1;
    }
    return failed == 0
        ? ExitStatus.DONE
        : Failures.report(
            spec.commandLine().getErr(),
            failed + " of " + ids.size() + " orders were not delivered",
            ExitStatus.UNFINISHED);
  }

  private void print(String line) {
    spec.commandLine().getOut().println(Quote.printable(line));
  }
}
