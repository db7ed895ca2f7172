package io.yardmaster.cli.console;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command writes its main result. */
public final class OutOption {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write the result (default: stdout).")
  public @Nullable Path file;

  public Output open(Path... inputs) {
    return Output.to(file, spec.commandLine().getOut(), List.of(inputs));
  }
}
