package io.yardmaster.cli;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.cli.console.Failures;
import io.yardmaster.cli.console.InputOptions;
import io.yardmaster.cli.console.Output;
import io.yardmaster.cli.console.Outputs;
import io.yardmaster.cli.console.SiteOption;
import io.yardmaster.cli.report.SimulationReport;
import io.yardmaster.cli.report.SizingReport;
import io.yardmaster.cli.sizing.Sizing;
import io.yardmaster.cli.sizing.SizingTable;
import io.yardmaster.dashboard.ReportPage;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.EventFile;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.OrderFile;
import io.yardmaster.model.io.PlanJson;
import io.yardmaster.model.io.TraceJson;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a site's orders through the engines on a virtual clock. */
@Command(
    name = "simulate",
    description =
        "Run orders on a site with a simulated fleet, on a virtual clock. The same inputs give the same trace.",
    sortOptions = false,
    abbreviateSynopsis = true,
    customSynopsis = "yardmaster simulate --site FILE --orders FILE [OPTIONS]",
    footerHeading = "%nExamples:%n",
    footer = {
      "  yardmaster simulate --site examples/plant/site.json --orders examples/plant/orders.csv",
      "  yardmaster simulate --site site.json --orders orders.jsonl --events events.jsonl --json",
      "  yardmaster simulate --site grid.map --orders grid.task --capacity 3 --trace trace.jsonl",
      "  yardmaster simulate --site site.json --orders orders.csv --fleet-sizes 4..20:4 --report sizes.html"
    })
final class SimulateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin SiteOption site;

  @Option(
      names = "--orders",
      required = true,
      paramLabel = "FILE",
      description = "JSON Lines, CSV or a task file.")
  Path orderFile;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      description = "Stalls, closed lanes, breakdowns, withdrawals and changes.")
  @Nullable Path eventFile;

  @Mixin RunOptions options;

  @Option(
      names = "--until",
      paramLabel = "T",
      description = "End the run at this time, whatever is left to do.")
  @Nullable Double until;

  @Option(
      names = "--backlog",
      paramLabel = "N",
      description =
          "Ignore releases, and keep N orders open: each that ends opens the file's next.")
  @Nullable Integer backlog;

  @Option(
      names = "--plan",
      paramLabel = "FILE",
      description = "A plan from solve, whose routes the vehicles start from.")
  @Nullable Path planFile;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write what happened, as JSON Lines.")
  @Nullable Path traceFile;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Write what became of each order, for a spreadsheet.")
  @Nullable Path csvFile;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Draw the run, or the comparison, on one web page that works offline.")
  @Nullable Path reportFile;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  boolean json;

  @Mixin SizingOptions sizing;

  @Mixin FleetOptions fleet;

  @Mixin InputOptions input;

  @Override
  public Integer call() {
    boolean compares = sizing.isAskedFor();
    if (compares && until != null) {
      throw new BadInputException(
          "--until does not go with a comparison, which needs every run to serve all orders");
    }
    Outputs outputs = new Outputs(out(), inputs());
    Output trace = outputs.ifNamed(traceFile);
    Output table = outputs.ifNamed(csvFile);
    Output report = outputs.ifNamed(reportFile);
    PlannerSettings settings = options.settings();
    Site layout = input.site(site.required());
    Function<Site, Scenario> scenarios = scenarios(settings);
    return compares
        ? compare(settings, layout, scenarios, table, report)
        : simulate(scenarios.apply(fleet.applyTo(layout)), trace, table, report);
  }

  private int simulate(Scenario scenario, Output trace, Output table, Output report) {
    if (scenario.orders().isEmpty()) {
      err().println("note: " + Quote.printable(orderFile.toString()) + " holds no orders");
    }
    Outcome outcome = run(scenario);
    Summary summary = new Summary(outcome);
    out().println(json ? summary.asJson() : summary.asText());
    trace.write(writer -> TraceJson.write(outcome.trace(), writer));
    table.write(writer -> OutcomeCsv.write(outcome, writer));
    String how =
        inputNames()
            + "; planner "
            + scenario.settings().planner()
            + ", seed "
            + scenario.settings().seed();
    report.write(page -> ReportPage.write(new SimulationReport(scenario, outcome).data(how), page));
    return outcome.isComplete() || until != null
        ? ExitStatus.DONE
        : Failures.report(err(), summary.shortfall(), ExitStatus.UNFINISHED);
  }

  private int compare(
      PlannerSettings settings,
      Site layout,
      Function<Site, Scenario> scenarios,
      Output table,
      Output report) {
    Sizing result =
        sizing.compare(
            settings,
            () -> fleet.applyTo(layout).vehicles().size(),
            vehicles -> scenarios.apply(fleet.applyTo(layout, vehicles)),
            this::run);
    out().println(json ? result.toJson().toString() : SizingTable.asText(result));
    table.write(writer -> SizingTable.writeCsv(result, writer));
    String how = inputNames() + "; seed " + settings.seed();
    report.write(page -> ReportPage.write(SizingReport.data(result, layout.id(), how), page));
    return result.isAnswered()
        ? ExitStatus.DONE
        : Failures.report(err(), "no fleet that was tried is enough", ExitStatus.UNFINISHED);
  }

  private Outcome run(Scenario scenario) {
    try (ProgressBar bar =
        new ProgressBar(err(), ProgressBar.stderrIsTerminal(), scenario.orders().size())) {
      return Simulation.run(scenario, bar);
    }
  }

  /** Reads the files once. What they hold is checked against each fleet anew. */
  private Function<Site, Scenario> scenarios(PlannerSettings settings) {
    double delayProbability = options.delayProbability();
    double end = until == null ? Double.POSITIVE_INFINITY : Range.TIME.check("--until", until);
    int open =
        backlog == null ? 0 : (int) new Range(1, Limits.ORDERS_IN_FILE).check("--backlog", backlog);
    InputText orderText = input.read(orderFile);
    InputText plan = planFile == null ? null : input.read(planFile);
    InputText events = eventFile == null ? null : input.read(eventFile);
    return withFleet -> {
      SiteGraph graph = new SiteGraph(withFleet);
      SiteGraph widest = events == null ? graph : EventFile.withAddedVehicles(events, graph);
      if (widest.vehicleCount() == 0) {
        throw new BadInputException("the site has no vehicles; add some, as with --vehicles 3")
            .at(site.required().toString());
      }
      List<Order> orders = OrderFile.read(orderText, widest);
      return Scenario.of(graph.site(), orders)
          .withStartingSequences(
              plan == null ? Map.of() : PlanJson.readSequences(plan, graph, orders))
          .withIncidents(events == null ? List.of() : EventFile.read(events, graph, orders))
          .withSettings(settings)
          .withUntil(end)
          .withBacklog(open)
          .withDelayProbability(delayProbability);
    };
  }

  private List<Path> inputs() {
    return Stream.of(site.required(), orderFile, eventFile, planFile)
        .filter(Objects::nonNull)
        .toList();
  }

  private String inputNames() {
    return String.join(
        ", ", inputs().stream().map(file -> String.valueOf(file.getFileName())).toList());
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
