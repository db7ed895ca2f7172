package io.yardmaster.cli;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.InputOptions;
import io.yardmaster.cli.console.OutOption;
import io.yardmaster.cli.console.Output;
import io.yardmaster.cli.console.SiteOption;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.PddlWriter;
import io.yardmaster.model.io.ProblemFile;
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
    description =
        "Write any readable site as a native site, or as VDMA LIF; or a batch problem as PDDL.",
    customSynopsis = "yardmaster convert FILE [--out FILE] [OPTIONS]",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster convert examples/layouts/depot.lif.json --vehicles 3 --out site.json",
      "  yardmaster convert examples/plant/site.json --to lif --out plant.lif.json",
      "  yardmaster convert examples/batch/field.json --to pddl --out field.pddl"
    })
final class ConvertCommand implements Callable<Integer> {
  enum Format {
    NATIVE,
    LIF,
    PDDL
  }

  private static final String PDDL_SUFFIX = ".pddl";

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = SiteOption.FORMATS + " For pddl, a batch problem.")
  Path file;

  @Mixin OutOption destination;

  @Option(
      names = {"--to", "--format"},
      paramLabel = "FORMAT",
      description = "native, lif or pddl (default: native, unless --out ends in .pddl).")
  @Nullable Format format;

  @Mixin FleetOptions fleet;

  @Mixin InputOptions input;

  @Override
  public Integer call() {
    Output output = destination.open(file);
    Format usual =
        String.valueOf(destination.file).endsWith(PDDL_SUFFIX) ? Format.PDDL : Format.NATIVE;
    switch (format == null ? usual : format) {
      case NATIVE -> {
        Site site = site();
        output.write(out -> SiteJson.write(site, out));
      }
      case LIF -> writeLif(site(), output);
      case PDDL -> writePddl(output);
    }
    return ExitStatus.DONE;
  }

  private Site site() {
    return fleet.applyTo(input.site(file));
  }

  /** Planners take the domain as a file of its own. On stdout it comes before the problem. */
  private void writePddl(Output output) {
    PddlWriter writer =
        input.read(file).parse(text -> new PddlWriter(withOwnFleet(ProblemFile.parse(text))));
    Path outFile = destination.file;
    Path domain = null;
    if (outFile != null && !outFile.toString().equals("-")) {
      String name = outFile.getFileName().toString();
      String stem = name.endsWith(PDDL_SUFFIX) ? name.substring(0, name.lastIndexOf('.')) : name;
      domain = outFile.resolveSibling(stem + ".domain" + PDDL_SUFFIX);
    }
    Output.to(domain, spec.commandLine().getOut(), List.of(file)).write(PddlWriter::writeDomain);
    output.write(writer::writeProblem);
    if (domain != null) {
      spec.commandLine().getErr().println("Wrote its domain to " + domain);
    }
  }

  private Problem withOwnFleet(Problem problem) {
    if (!fleet.applyTo(problem.site()).equals(problem.site())) {
      throw new BadInputException(
          "a batch problem keeps its own fleet; leave out the options for vehicles");
    }
    return problem;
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
