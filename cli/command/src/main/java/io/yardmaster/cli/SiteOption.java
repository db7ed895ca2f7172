package io.yardmaster.cli;

import io.yardmaster.model.BadInputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The site of a command that takes other files too. */
final class SiteOption {
  static final String FORMATS =
      "A native site, a VDMA LIF, openTCS or Open-RMF layout, or a grid or MovingAI map.";

  @Option(names = "--site", paramLabel = "FILE", description = FORMATS)
  @Nullable Path file;

  Path required() {
    if (file == null) {
      throw new BadInputException("Missing required option: '--site=FILE'");
    }
    return file;
  }
}
