package io.yardmaster.cli.batch;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.Failures;
import io.yardmaster.cli.console.InputOptions;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.PlanJson;
import io.yardmaster.model.review.BrokenRule;
import io.yardmaster.model.review.PlanCheck;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the {@link PlanCheck} on files. */
@Command(
    name = "verify",
    description = "Check that a batch plan keeps every rule of its problem, and print its figures.",
    footerHeading = "%nExamples:%n",
    footer = {"  yardmaster verify examples/batch/drones.json plan.json"})
public final class VerifyCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "PROBLEM", description = "In any format that solve reads.")
  Path problemFile;

  @Parameters(index = "1", paramLabel = "PLAN", description = "From solve, or any other program.")
  Path planFile;

  @Mixin ProblemOptions problems;
  @Mixin InputOptions input;

  @Override
  public Integer call() {
    Problem problem = problems.read(input.read(problemFile));
    PlanJson.Work work = PlanJson.readWork(input.read(planFile));

    try {
      PlanCheck.Result found = PlanCheck.check(problem, work.routes(), work.unassigned());
      spec.commandLine()
          .getOut()
          .println(
              Json.object()
                  .put("orders", found.orders())
                  .put("served", found.served())
                  .put("flown", found.flown())
                  .put("vehicles", found.vehicles())
                  .put("distance", found.distance())
                  .put("makespan", found.makespan())
                  .put("tardiness", found.tardiness()));
      return ExitStatus.DONE;
    } catch (BrokenRule fault) {
      return Failures.report(
          spec.commandLine().getErr(), planFile + ": " + fault.getMessage(), ExitStatus.UNFINISHED);
    }
  }
}
