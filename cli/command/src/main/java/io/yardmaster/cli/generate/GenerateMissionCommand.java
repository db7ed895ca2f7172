package io.yardmaster.cli.generate;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.OutOption;
import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.model.io.ProblemJson;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a {@link TeamMission} as a native batch problem. */
@Command(
    name = "mission",
    description = "Write a batch problem: random orders with precedence, for a mixed fleet.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {"  yardmaster generate mission --vehicles 8 --orders 256 --out mission.json"})
final class GenerateMissionCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "The size of the fleet (default: 8).")
  int vehicles = 8;

  @Option(names = "--orders", paramLabel = "N", description = "How many orders (default: 64).")
  int orders = 64;

  @Option(
      names = "--constrained",
      paramLabel = "SHARE",
      description = "The share of orders that wait for another (default: ${DEFAULT-VALUE}).")
  double constrained = TeamMission.USUAL_CONSTRAINED;

  @Option(
      names = "--spread",
      paramLabel = "X",
      description = "Vehicles differ by factors of up to 1 + X; at 0 they are alike (default: 1).")
  double spread = TeamMission.USUAL_SPREAD;

  @Mixin SeedOption seed;

  @Mixin OutOption destination;

  @Override
  public Integer call() {
    Problem problem = new TeamMission(vehicles, orders, constrained, spread, seed.value).problem();
    destination.open().write(out -> ProblemJson.write(problem, out));
    spec.commandLine()
        .getErr()
        .println("Wrote " + orders + " orders for " + vehicles + " vehicles");
    return ExitStatus.DONE;
  }
}
