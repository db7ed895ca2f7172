package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.cli.console.ExitStatus;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import picocli.CommandLine;

/** What one command line did. */
record Run(int status, String out, String err) {
  static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Yardmaster.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(status, out.toString(), err.toString());
  }

  /** Every command, subcommands included. */
  static Stream<CommandLine> commands() {
    return withSubcommands(new CommandLine(new Yardmaster()));
  }

  private static Stream<CommandLine> withSubcommands(CommandLine command) {
    return Stream.concat(
        Stream.of(command),
        command.getSubcommands().values().stream().flatMap(Run::withSubcommands));
  }

  static Path example(String name) {
    return Path.of("..", "..", "examples", name);
  }

  Run assertDone() {
    assertThat(status).as(err).isEqualTo(ExitStatus.DONE);
    return this;
  }

  void assertRefused(String message) {
    assertThat(status).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(out).isEmpty();
    assertThat(err).hasLineCount(1).startsWith("yardmaster: ").contains(message);
  }
}
