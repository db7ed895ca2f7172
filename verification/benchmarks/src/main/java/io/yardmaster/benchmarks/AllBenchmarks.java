package io.yardmaster.benchmarks;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** Runs every other subcommand with its defaults. One that fails does not stop the rest. */
@Command(name = "all", description = "Reruns every benchmark with its defaults.")
final class AllBenchmarks implements Callable<Integer> {
  @ParentCommand Bench bench;
  @Spec CommandSpec spec;

  @Override
  public Integer call() {
    String data = bench.data("").toString();
    int status = ExitCode.OK;
    for (String name : spec.parent().subcommands().keySet()) {
      if (!name.equals(spec.name())) {
        System.out.println("## " + name + "\n");
        status = Math.max(status, Bench.commandLine().execute(name, "--data", data));
      }
    }
    return status;
  }
}
