package io.yardmaster.cli.generate;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.OutOption;
import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.DeadlineGraph;
import io.yardmaster.model.io.ProblemJson;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a {@link DeadlineGraph} as a native batch problem. */
@Command(
    name = "teams",
    description =
        "Write a batch problem: deadlines on a random graph, for vehicles with assistants.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster generate teams --orders 100 --vehicles 3 --assistants 2 --out teams.json"
    })
final class GenerateTeamsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(names = "--orders", paramLabel = "N", description = "How many orders (default: 50).")
  int orders = 50;

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "The size of the fleet (default: 1).")
  int vehicles = 1;

  @Option(
      names = "--assistants",
      paramLabel = "N",
      description = "How many each vehicle carries (default: 1).")
  int assistants = 1;

  @Option(
      names = "--straight",
      description = "Assistants fly in straight lines, and not by a random matrix.")
  boolean straight;

  @Mixin SeedOption seed;

  @Mixin OutOption destination;

  @Override
  public Integer call() {
    Problem problem =
        new DeadlineGraph(orders, vehicles, assistants, straight, seed.value).problem();
    destination.open().write(out -> ProblemJson.write(problem, out));
    spec.commandLine()
        .getErr()
        .println("Wrote " + orders + " orders for " + vehicles + " vehicles");
    return ExitStatus.DONE;
  }
}
