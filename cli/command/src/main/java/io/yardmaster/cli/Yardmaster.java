package io.yardmaster.cli;

import io.yardmaster.cli.batch.ScheduleCommand;
import io.yardmaster.cli.batch.SolveCommand;
import io.yardmaster.cli.batch.VerifyCommand;
import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.Failures;
import io.yardmaster.cli.generate.GenerateCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code yardmaster} command. Results go to stdout; progress and errors go to stderr. */
@Command(
    name = "yardmaster",
    description = "Plans collision-free work for a fleet of vehicles.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      UpCommand.class,
      SubmitCommand.class,
      SimulateCommand.class,
      SolveCommand.class,
      VerifyCommand.class,
      ScheduleCommand.class,
      CheckCommand.class,
      ConvertCommand.class,
      GenerateCommand.class,
      CompletionCommand.class,
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster up",
      "  yardmaster generate warehouse --out site.json",
      "  yardmaster generate orders --site site.json --out orders.jsonl",
      "  yardmaster simulate --site site.json --orders orders.jsonl",
      "  yardmaster simulate --help",
      "  yardmaster bench --help",
      "",
      "Exit status: 0 done; 1 ran, but could not finish the work; 2 bad input or usage."
    })
public final class Yardmaster {
  private static final int HELP_WIDTH = 100;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  public static void main(String[] arguments) {
    System.exit(run(writerOn(FileDescriptor.out), writerOn(FileDescriptor.err), arguments));
  }

  static CommandLine commandLine(PrintWriter out, PrintWriter err) {
    CommandLine command =
        new CommandLine(new Yardmaster())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setUsageHelpWidth(HELP_WIDTH)
            .setUsageHelpLongOptionsMaxWidth(28)
            .setParameterExceptionHandler((fault, all) -> Failures.badUsage(fault))
            .setExecutionExceptionHandler((fault, failed, parsed) -> Failures.failed(fault, err));
    OptionValues.register(command);
    String built = Yardmaster.class.getPackage().getImplementationVersion();
    command
        .getCommandSpec()
        .version("yardmaster " + Objects.requireNonNullElse(built, "(not packaged)"));
    return command;
  }

  /** Runs one command line, and returns its {@link ExitStatus}. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      int status = commandLine(out, err).execute(arguments);
      return out.checkError() && status == ExitStatus.DONE
          ? Failures.report(err, "the result could not be written to stdout", ExitStatus.UNFINISHED)
          : status;
    } catch (OutOfMemoryError fault) {
      return Failures.report(
          err, "out of memory; allow more, as with JAVA_OPTS=-Xmx8g", ExitStatus.UNFINISHED);
    } finally {
      err.flush();
    }
  }

  private static PrintWriter writerOn(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }
}
