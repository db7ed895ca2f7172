package io.yardmaster.cli.generate;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.InputOptions;
import io.yardmaster.cli.console.OutOption;
import io.yardmaster.cli.console.Output;
import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.cli.console.SiteOption;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.layout.FleetPlacement;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Quote;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes an {@link OrderStream} as JSON Lines. */
@Command(
    name = "orders",
    description = "Write random orders between a site's stations.",
    sortOptions = false,
    customSynopsis = "yardmaster generate orders --site FILE [OPTIONS]",
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster generate orders --site site.json --out orders.jsonl",
      "  yardmaster generate orders --site site.json --count 5000 --rate 4 --skew 1 --deadline 300"
    })
final class GenerateOrdersCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin SiteOption source;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many orders (default: ${DEFAULT-VALUE}).")
  int count = 100;

  @Option(
      names = "--rate",
      paramLabel = "X",
      description = "Mean orders a second (default: ${DEFAULT-VALUE}).")
  double rate = 0.25;

  @Option(
      names = "--skew",
      paramLabel = "X",
      description =
          "0 for uniform demand; at 1, the k-th most popular station gets 1/k of the first's (default: 0).")
  double skew;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "The duration of each stop (default: 0).")
  double duration;

  @Option(
      names = "--deadline",
      paramLabel = "SECONDS",
      description = "Each order is due this long after its release (default: never).")
  @Nullable Double deadline;

  @Option(
      names = "--stops",
      paramLabel = "N",
      description =
          "Write lists of 2 to N stops, which name the site's stations (default: a pickup and a delivery).")
  @Nullable Integer mostStops;

  @Mixin SeedOption seed;

  @Mixin OutOption destination;

  @Mixin InputOptions input;

  @Override
  public Integer call() {
    Output output = destination.open(source.required());
    OrderStream stream = new OrderStream(count, rate, skew, duration, deadline, seed.value);
    Site site = input.site(source.required());
    // Orders keep to where a first vehicle can go, so a bare layout gets one.
    Site manned = site.vehicles().isEmpty() ? FleetPlacement.resize(site, 1) : site;
    SiteGraph graph = new SiteGraph(manned);
    List<Order> orders = mostStops == null ? stream.orders(graph) : stream.lists(graph, mostStops);
    output.write(out -> OrderJson.write(orders, out));
    double span = orders.isEmpty() ? 0 : orders.get(orders.size() - 1).release();
    spec.commandLine()
        .getErr()
        .println("Wrote " + count + " orders, released over " + Quote.number(span) + " s");
    return ExitStatus.DONE;
  }
}
