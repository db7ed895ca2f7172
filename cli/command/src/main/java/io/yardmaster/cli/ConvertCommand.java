package io.yardmaster.cli;

import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.layout.LifWriter;
import io.yardmaster.model.site.Site;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a site again, in the native format or for another tool. */
@Command(
    name = "convert",
    description = "Write any readable site as a native site, or as VDMA LIF.",
    customSynopsis = "yardmaster convert FILE [--out FILE] [OPTIONS]",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster convert examples/layouts/depot.lif.json --vehicles 3 --out site.json",
      "  yardmaster convert examples/plant/site.json --to lif --out plant.lif.json"
    })
final class ConvertCommand implements Callable<Integer> {
  enum Format {
    NATIVE,
    LIF
  }

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = SiteOption.FORMATS)
  Path file;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write it (default: stdout).")
  @Nullable Path outFile;

  @Option(
      names = {"--to", "--format"},
      paramLabel = "FORMAT",
      description = "native or lif (default: native, whatever the file's name).")
  Format format = Format.NATIVE;

  @Mixin FleetOptions fleet;

  @Mixin InputOptions input;

  @Override
  public Integer call() {
    Output output = Output.to(outFile, spec.commandLine().getOut(), List.of(file));
    Site site = fleet.applyTo(input.site(file));
    switch (format) {
      case NATIVE -> output.write(out -> SiteJson.write(site, out));
      case LIF -> writeLif(site, output);
    }
    return ExitStatus.DONE;
  }

  private void writeLif(Site site, Output output) {
    output.write(out -> LifWriter.write(site, Instant.now(), out));
    List<String> leftOut = LifWriter.leftOut(site);
    if (!leftOut.isEmpty()) {
      spec.commandLine()
          .getErr()
          .println("note: LIF has no place for " + String.join(", ", leftOut));
    }
  }
}
