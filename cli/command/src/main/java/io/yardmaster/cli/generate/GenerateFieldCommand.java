package io.yardmaster.cli.generate;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.Output;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.model.io.ProblemJson;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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

  @Option(names = "--vehicles", paramLabel = "N", description = "The fleet's size (default: 10).")
  int vehicles = 10;

  @Option(names = "--orders", paramLabel = "N", description = "How many orders (default: 10).")
  int orders = 10;

  @Option(
      names = "--handling",
      paramLabel = "SECONDS",
      description = "The duration of each stop (default: 60).")
  double handling = OpenField.USUAL_HANDLING_SECONDS;

  @Option(names = "--objective", paramLabel = "NAME", description = "As for solve (default: time).")
  String objectiveName = Objective.TIME.label();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the problem (default: 0).")
  long seed;

  @Option(names = "--out", paramLabel = "FILE", description = "Write here, and not to stdout.")
  @Nullable Path outFile;

  @Override
  public Integer call() {
    Problem problem =
        OpenField.of(vehicles, orders, handling, seed).problem(Objective.named(objectiveName));
    Output.to(outFile, spec.commandLine().getOut(), List.of())
        .write(out -> ProblemJson.write(problem, out));
    spec.commandLine()
        .getErr()
        .println("Wrote " + orders + " orders for " + vehicles + " vehicles");
    return ExitStatus.DONE;
  }
}
