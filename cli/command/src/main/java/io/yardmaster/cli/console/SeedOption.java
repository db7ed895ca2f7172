package io.yardmaster.cli.console;

import picocli.CommandLine.Option;

/** The seed of a command that draws random numbers. */
public final class SeedOption {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds all that is drawn at random (default: 0).")
  public long value;
}
