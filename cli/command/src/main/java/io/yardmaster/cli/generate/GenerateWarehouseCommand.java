package io.yardmaster.cli.generate;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.OutOption;
import io.yardmaster.cli.console.Output;
import io.yardmaster.cli.console.SeedOption;
import io.yardmaster.cli.console.SiteWords;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a {@link Warehouse} as a native site. */
@Command(
    name = "warehouse",
    description =
        "Write a grid warehouse of shelf blocks, stations and parking places, which meets the condition of the progress guarantee.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster generate warehouse --out site.json",
      "  yardmaster generate warehouse --blocks 2x5 --vehicles 30 --spacing tight --out site.json",
      "  yardmaster generate warehouse --cells 28000 --vehicles 2000 --out large.json"
    })
final class GenerateWarehouseCommand implements Callable<Integer> {
  private static final Pattern BLOCKS = Pattern.compile("(\\d{1,6})[xX](\\d{1,6})");
  private static final int CELLS_PER_VEHICLE = 14;
  private static final int LEAST_USUAL_CELLS = 300;

  @Spec CommandSpec spec;

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description = "The size of the fleet (default: ${DEFAULT-VALUE}).")
  int vehicles = Warehouse.DEMO.vehicles();

  @Option(
      names = "--cells",
      paramLabel = "N",
      description = "About this many free cells (default: 14 a vehicle, and at least 300).")
  @Nullable Integer cells;

  @Option(
      names = "--blocks",
      paramLabel = "AxD",
      description = "Instead of --cells: shelf blocks across and down.")
  @Nullable String blocks;

  @Option(
      names = "--shelf-length",
      paramLabel = "N",
      description = "The cells of one shelf (default: ${DEFAULT-VALUE}).")
  int shelfLength = Warehouse.USUAL_SHELF_LENGTH;

  @Option(names = "--spacing", paramLabel = "S", description = "clear or tight (default: clear).")
  Spacing spacing = Spacing.CLEAR;

  @Mixin SeedOption seed;

  @Mixin OutOption destination;

  @Override
  public Integer call() {
    Output output = destination.open();
    Site site = warehouse().withSpacing(spacing).withSeed(seed.value).site();
    output.write(out -> SiteJson.write(site, out));
    spec.commandLine().getErr().println("Wrote " + SiteWords.of(site));
    return ExitStatus.DONE;
  }

  private Warehouse warehouse() {
    new Range(1, Limits.VEHICLES).check("--vehicles", vehicles);
    if (blocks == null) {
      int usual = Math.max(LEAST_USUAL_CELLS, CELLS_PER_VEHICLE * vehicles);
      return Warehouse.ofAbout(cells == null ? usual : cells, vehicles, shelfLength);
    }
    if (cells != null) {
      throw new BadInputException("give --cells or --blocks, not both");
    }
    Matcher size = BLOCKS.matcher(blocks);
    if (!size.matches()) {
      throw new BadInputException(
          "--blocks takes two counts such as 2x5, but found " + Quote.of(blocks));
    }
    return new Warehouse(
        Integer.parseInt(size.group(1)),
        Integer.parseInt(size.group(2)),
        shelfLength,
        vehicles,
        spacing,
        seed.value);
  }
}
