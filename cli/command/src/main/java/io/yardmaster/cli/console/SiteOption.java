package io.yardmaster.cli.console;

import io.yardmaster.model.BadInputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The site of a command that takes other files too. */
public final class SiteOption {
  public static final String FORMATS =
      "A native site, a VDMA LIF, openTCS or Open-RMF layout, or a grid or MovingAI map.";

  @Option(names = "--site", paramLabel = "FILE", description = FORMATS)
  public @Nullable Path file;

  public Path required() {
    if (file == null) {
      throw new BadInputException("Missing required option: '--site=FILE'");
    }
    return file;
  }
}
