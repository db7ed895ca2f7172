package io.yardmaster.cli.console;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into one line on stderr, and an {@link ExitStatus}. */
public final class Failures {
  private Failures() {}

  public static int badUsage(ParameterException fault) {
    CommandLine command = fault.getCommandLine();
    CommandSpec spec = command.getCommandSpec();
    String cause = String.valueOf(fault.getMessage());
    // A misspelt option also leaves a required one missing; the misspelling is the real cause.
    List<String> strays =
        fault instanceof UnmatchedArgumentException unmatched
            ? unmatched.getUnmatched()
            : command.getUnmatchedArguments();
    if (!strays.isEmpty()) {
      cause = stray(strays.get(0), spec);
    } else if (cause.startsWith("Missing required subcommand")) {
      cause = "name a command: " + String.join(", ", spec.subcommands().keySet());
    }
    return report(
        command.getErr(),
        cause + " (see " + spec.qualifiedName() + " --help)",
        ExitStatus.BAD_INPUT);
  }

  private static String stray(String argument, CommandSpec spec) {
    if (argument.startsWith("-")) {
      List<String> options =
          spec.options().stream()
              .filter(option -> !option.hidden())
              .map(OptionSpec::longestName)
              .toList();
      return Quote.unknown("option", argument, options);
    }
    return spec.subcommands().isEmpty()
        ? "unexpected argument " + Quote.of(argument)
        : Quote.unknown("command", argument, spec.subcommands().keySet());
  }

  public static int failed(Exception fault, PrintWriter err) {
    if (fault instanceof BadInputException) {
      return report(err, String.valueOf(fault.getMessage()), ExitStatus.BAD_INPUT);
    }
    report(err, "internal error; please report it with the following", ExitStatus.UNFINISHED);
    fault.printStackTrace(err);
    return ExitStatus.UNFINISHED;
  }

  public static int report(PrintWriter err, String message, int status) {
    err.println("yardmaster: " + Quote.printable(message));
    return status;
  }
}
