package io.yardmaster.cli.generate;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.Output;
import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.DeadlineGraph;
import io.yardmaster.model.io.ProblemJson;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
      "  yardmaster generate teams --tasks 100 --principals 3 --assistants 2 --out teams.json"
    })
final class GenerateTeamsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(names = "--tasks", paramLabel = "N", description = "How many tasks (default: 50).")
  int tasks = 50;

  @Option(names = "--principals", paramLabel = "N", description = "How many vehicles (default: 1).")
  int principals = 1;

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

  @Option(names = "--out", paramLabel = "FILE", description = "Write here, and not to stdout.")
  @Nullable Path outFile;

  @Override
  public Integer call() {
    Problem problem =
        new DeadlineGraph(tasks, principals, assistants, straight, seed.value).problem();
    Output.to(outFile, spec.commandLine().getOut(), List.of())
        .write(out -> ProblemJson.write(problem, out));
    spec.commandLine()
        .getErr()
        .println("Wrote " + tasks + " tasks for a team of " + principals + "x" + assistants);
    return ExitStatus.DONE;
  }
}
