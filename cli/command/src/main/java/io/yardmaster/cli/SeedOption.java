package io.yardmaster.cli;

import picocli.CommandLine.Option;

/** The seed of a command that draws random numbers. */
final class SeedOption {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds all that is drawn at random (default: 0).")
  long value;
}
