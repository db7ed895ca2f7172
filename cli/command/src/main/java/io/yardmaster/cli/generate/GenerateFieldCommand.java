package io.yardmaster.cli.generate;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.OutOption;
import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.model.io.ProblemJson;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes an {@link OpenField} as a native batch problem. */
@Command(
    name = "field",
    description =
        "Write a batch problem: random pickups and deliveries, for vehicles with batteries.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {"  yardmaster generate field --vehicles 10 --orders 10 --out field.json"})
final class GenerateFieldCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "The size of the fleet (default: 10).")
  int vehicles = 10;

  @Option(names = "--orders", paramLabel = "N", description = "How many orders (default: 10).")
  int orders = 10;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "The duration of each stop (default: 60).")
  double duration = OpenField.USUAL_HANDLING_SECONDS;

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "Any that solve takes (default: time).")
  String objectiveName = Objective.TIME.label();

  @Mixin SeedOption seed;

  @Mixin OutOption destination;

  @Override
  public Integer call() {
    Problem problem =
        OpenField.of(vehicles, orders, duration, seed.value)
            .problem(Objective.named(objectiveName));
    destination.open().write(out -> ProblemJson.write(problem, out));
    spec.commandLine()
        .getErr()
        .println("Wrote " + orders + " orders for " + vehicles + " vehicles");
    return ExitStatus.DONE;
  }
}
