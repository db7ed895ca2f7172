package io.yardmaster.cli.console;

import io.yardmaster.model.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The outputs of a command that has several, so that no result overwrites another. */
public final class Outputs {
  private final PrintWriter stdout;
  private final List<Path> inputs;
  private final Set<Path> taken = new HashSet<>();

  public Outputs(PrintWriter stdout, List<Path> inputs) {
    this.stdout = stdout;
    this.inputs = inputs;
  }

  /** As {@link Output#to}. Stdout and devices may take any number of results. */
  public Output to(@Nullable Path file) {
    Output output = Output.to(file, stdout, inputs);
    if (file != null
        && !file.toString().equals("-")
        && (Files.isRegularFile(file) || !Files.exists(file))
        && !taken.add(file.toAbsolutePath().normalize())) {
      throw new BadInputException("two results would both be written to it").at(file.toString());
    }
    return output;
  }

  /** For a result that goes nowhere unless its file is named. */
  public Output ifNamed(@Nullable Path file) {
    return file == null ? content -> {} : to(file);
  }
}
