package io.yardmaster.cli;

import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.site.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a site again in the native format. */
@Command(
    name = "convert",
    description = "Write any readable site as a native site.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  yardmaster convert examples/grid/warehouse.map --out site.json")
final class ConvertCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = SiteOption.FORMATS)
  Path file;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write it (default: stdout).")
  @Nullable Path outFile;

  @Mixin FleetOptions fleet;

  @Mixin InputOptions input;

  @Override
  public Integer call() {
    Output output = Output.to(outFile, spec.commandLine().getOut(), List.of(file));
    Site site = fleet.applyTo(input.site(file));
    output.write(out -> SiteJson.write(site, out));
    return ExitStatus.DONE;
  }
}
