package io.yardmaster.cli.batch;

import io.yardmaster.cli.console.Output;
import io.yardmaster.cli.console.Outputs;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.FileFaults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Gives the results for each of several input files a place of their own. */
final class OutputsByFile {
  private final Outputs outputs;
  private final boolean severalFiles;

  OutputsByFile(Outputs outputs, boolean severalFiles) {
    this.outputs = outputs;
    this.severalFiles = severalFiles;
  }

  /** The path itself, or if that is a folder, the input's name with the suffix in it. */
  Output of(@Nullable Path path, Path input, String suffix) {
    return outputs.to(targetFor(path, input.getFileName() + suffix));
  }

  private @Nullable Path targetFor(@Nullable Path path, String name) {
    if (path == null
        || path.toString().equals("-")
        || (!severalFiles && !Files.isDirectory(path))) {
      return path;
    } else if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException(
              "with several files, --out must be a folder, and so must --csv, --report and --solution")
          .at(path.toString());
    }
    try {
      return Files.createDirectories(path.toAbsolutePath()).resolve(name);
    } catch (IOException fault) {
      throw FileFaults.explain(path, fault);
    }
  }
}
