package io.yardmaster.cli.generate;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.Output;
import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.TeamMission;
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

/** Writes a {@link TeamMission} as a native batch problem. */
@Command(
    name = "mission",
    description =
        "Write a batch problem: random tasks with precedence, for a mixed team of robots.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {"  yardmaster generate mission --robots 8 --tasks 256 --out mission.json"})
final class GenerateMissionCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(names = "--robots", paramLabel = "N", description = "The team's size (default: 8).")
  int robots = 8;

  @Option(names = "--tasks", paramLabel = "N", description = "How many tasks (default: 64).")
  int tasks = 64;

  @Option(
      names = "--constrained",
      paramLabel = "SHARE",
      description = "The share of tasks that wait for another (default: ${DEFAULT-VALUE}).")
  double constrained = TeamMission.USUAL_CONSTRAINED;

  @Option(
      names = "--spread",
      paramLabel = "X",
      description = "Robots differ by factors of up to 1 + X; at 0 they are alike (default: 1).")
  double spread = TeamMission.USUAL_SPREAD;

  @Mixin SeedOption seed;

  @Option(names = "--out", paramLabel = "FILE", description = "Write here, and not to stdout.")
  @Nullable Path outFile;

  @Override
  public Integer call() {
    Problem problem = new TeamMission(robots, tasks, constrained, spread, seed.value).problem();
    Output.to(outFile, spec.commandLine().getOut(), List.of())
        .write(out -> ProblemJson.write(problem, out));
    spec.commandLine().getErr().println("Wrote " + tasks + " tasks for " + robots + " robots");
    return ExitStatus.DONE;
  }
}
