package io.yardmaster.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.Failures;
import io.yardmaster.cli.console.InputOptions;
import io.yardmaster.cli.console.SiteOption;
import io.yardmaster.cli.console.SiteWords;
import io.yardmaster.model.endpoints.WellFormedness;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.Fields;
import io.yardmaster.model.layout.Layout;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.review.Finding;
import io.yardmaster.model.review.SiteReview;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Quote;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Says what is wrong or risky in a site. */
@Command(
    name = "check",
    description =
        "Say what is wrong or risky in a site, whether it meets the condition of the progress guarantee, and whether it is well formed.",
    sortOptions = false,
    customSynopsis = "yardmaster check FILE [OPTIONS]",
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster check examples/plant/site.json",
      "  yardmaster check examples/layouts/depot.lif.json --vehicles 3 --strict --json"
    })
final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = SiteOption.FORMATS)
  Path file;

  @Option(names = "--strict", description = "Exit with 1 if there is a warning.")
  boolean strict;

  @Option(names = "--json", description = "Print one JSON object, with every node concerned.")
  boolean json;

  @Mixin FleetOptions fleet;

  @Mixin InputOptions input;

  @Override
  public Integer call() {
    Layout layout = SiteFile.layout(input.read(file));
    Site site = fleet.applyTo(layout.site());
    SiteGraph graph = new SiteGraph(site);
    SiteReview review = SiteReview.of(graph);
    WellFormedness form = WellFormedness.of(graph);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(toJson(layout, review, form));
    } else {
      print(site, review, form, out);
      printStations(site, out);
      printSource(layout, out);
    }
    boolean warned =
        review.findings().stream().anyMatch(finding -> finding.level() == Finding.Level.WARNING);
    return strict && warned
        ? Failures.report(
            spec.commandLine().getErr(), file + ": the site has warnings", ExitStatus.UNFINISHED)
        : ExitStatus.DONE;
  }

  private static String toJson(Layout layout, SiteReview review, WellFormedness form) {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode json = mapper.valueToTree(review);
    json.put("wellFormed", form.fault() == null);
    json.put("wellFormedWithStationsAsParking", form.faultWithStationsAsParking() == null);
    json.set("cutOffEndpoints", mapper.valueToTree(form.cutOff()));
    json.set("endpointsInTheWay", mapper.valueToTree(form.inTheWay()));
    json.put("format", layout.format());
    json.set("ignored", mapper.valueToTree(layout.ignored()));
    json.set("places", mapper.valueToTree(layout.places()));
    return json.toString();
  }

  private static String verdict(WellFormedness form) {
    if (form.fault() == null) {
      return "The site is well formed, so the Token Passing planners run on it.";
    }
    String planners = form.faultWithStationsAsParking() == null ? "need +ge" : "refuse it";
    return "The site is not well formed, so the Token Passing planners "
        + planners
        + ": "
        + form.fault()
        + ".";
  }

  private static void print(Site site, SiteReview review, WellFormedness form, PrintWriter out) {
    out.println("Valid " + SiteWords.of(site));
    out.println(
        review.guaranteesProgress()
            ? "The progress guarantee holds: each vehicle has a parking place that is in nobody's way."
            : "The progress guarantee does not hold: vehicles never collide, but may get stuck.");
    out.println(verdict(form));
    for (Finding finding : review.findings()) {
      out.println();
      out.println(Fields.spelling(finding.level()) + ": " + finding.problem());
      out.println("  " + finding.advice());
    }
  }

  private static void printStations(Site site, PrintWriter out) {
    if (!site.stations().isEmpty()) {
      out.printf("%nA stop may name one of these stations, and is served on one of its nodes:%n");
      site.stations()
          .forEach(
              station ->
                  out.println("  " + Quote.of(station.id()) + ": " + Quote.some(station.nodes())));
    }
  }

  private static void printSource(Layout layout, PrintWriter out) {
    if (!layout.places().isEmpty()) {
      out.printf("%nOrders name nodes. The file's stations are at these:%n");
      layout
          .places()
          .forEach((name, nodes) -> out.println("  " + Quote.of(name) + ": " + Quote.some(nodes)));
    }
    if (!layout.ignored().isEmpty()) {
      out.printf("%nThe file is read as %s. Ignored:%n", layout.format());
      layout.ignored().forEach(line -> out.println("  " + line));
    }
  }
}
