package io.yardmaster.cli;

import io.yardmaster.cli.console.ExitStatus;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints a script that completes commands, options and file names. */
@Command(
    name = "completion",
    description = "Print a script with which Tab completes commands and options in bash and zsh.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  source <(yardmaster completion)",
      "  yardmaster completion > ~/.local/share/bash-completion/completions/yardmaster"
    })
final class CompletionCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Override
  public Integer call() {
    spec.commandLine().getOut().print(AutoComplete.bash("yardmaster", spec.root().commandLine()));
    return ExitStatus.DONE;
  }
}
