package io.yardmaster.cli.generate;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.Output;
import io.yardmaster.cli.console.Outputs;
import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.cli.console.SiteWords;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.generate.Environment;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes an {@link Environment} as a native site, and its orders as JSON Lines. */
@Command(
    name = "environment",
    description =
        "Write one of the six warehouses of Matsui's paper on Token Passing, rebuilt from its description, and its orders.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster generate environment 1 --vehicles 60 --out site.json",
      "  yardmaster generate environment 2 --vehicles 199 --out site.json --orders-out orders.jsonl"
    })
final class GenerateEnvironmentCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "NUMBER",
      description = "From 1 to 6. Only 1, 3 and 5 have parking places.")
  int number;

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "The size of the fleet (default: ${DEFAULT-VALUE}).")
  int vehicles = 30;

  @Option(
      names = "--per-tick",
      paramLabel = "N",
      description =
          "Orders released each second; in 3 and 4, of each of the two flows (default: ${DEFAULT-VALUE}).")
  int perTick = 1;

  @Mixin SeedOption seed;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write the site (default: stdout).")
  @Nullable Path outFile;

  @Option(
      names = "--orders-out",
      paramLabel = "FILE",
      description = "Where to write the orders (default: nowhere).")
  @Nullable Path ordersFile;

  @Override
  public Integer call() {
    if (ordersFile != null && place(ordersFile).equals(place(outFile))) {
      throw new BadInputException("--out and --orders-out must differ");
    }
    Outputs outputs = new Outputs(spec.commandLine().getOut(), List.of());
    Output siteOutput = outputs.to(outFile);
    Output ordersOutput = outputs.ifNamed(ordersFile);
    Environment environment = new Environment(number);
    Site site = environment.site(vehicles, seed.value);
    List<Order> orders = environment.orders(perTick, seed.value);
    siteOutput.write(out -> SiteJson.write(site, out));
    ordersOutput.write(out -> OrderJson.write(orders, out));
    String andOrders = ordersFile == null ? "" : " and " + orders.size() + " orders";
    spec.commandLine().getErr().println("Wrote " + SiteWords.of(site) + andOrders);
    return ExitStatus.DONE;
  }

  private static Path place(@Nullable Path file) {
    return (file == null ? Path.of("-") : file).toAbsolutePath().normalize();
  }
}
