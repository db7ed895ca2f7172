package io.yardmaster.cli.batch;

import io.yardmaster.cli.console.Output;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.FileFaults;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives the results for each of several input files a place of their own. */
final class OutputsByFile {
  private final List<Path> inputs;
  private final PrintWriter stdout;
  private final Set<Path> taken = new HashSet<>();

  OutputsByFile(List<Path> inputs, PrintWriter stdout) {
    this.inputs = inputs;
    this.stdout = stdout;
  }

  /** The path itself, or if that is a folder, the input's name with the suffix in it. */
  Output of(@Nullable Path path, Path input, String suffix) {
    Path target = targetFor(path, input.getFileName() + suffix);
    if (target != null && !target.toString().equals("-") && !taken.add(target)) {
      throw new BadInputException("two files would both have their plan in " + target);
    }
    return Output.to(target, stdout, inputs);
  }

  private @Nullable Path targetFor(@Nullable Path path, String name) {
    if (path == null
        || path.toString().equals("-")
        || (inputs.size() == 1 && !Files.isDirectory(path))) {
      return path;
    } else if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException(
              "with several files, --out must be a folder, and so must --csv and --report")
          .at(path.toString());
    }
    try {
      return Files.createDirectories(path.toAbsolutePath()).resolve(name);
    } catch (IOException fault) {
      throw FileFaults.explain(path, fault);
    }
  }
}
