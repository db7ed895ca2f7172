package io.yardmaster.cli;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.EventFile;
import io.yardmaster.model.io.OrderFile;
import io.yardmaster.model.io.PlanJson;
import io.yardmaster.model.io.TraceJson;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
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
      "  yardmaster simulate --site grid.map --orders grid.task --capacity 3 --trace trace.jsonl"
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

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  boolean json;

  @Mixin FleetOptions fleet;

  @Mixin InputOptions input;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    List<Path> inputs =
        Stream.of(site.required(), orderFile, eventFile, planFile)
            .filter(Objects::nonNull)
            .toList();
    Output trace = traceFile == null ? content -> {} : Output.to(traceFile, out, inputs);
    Output table = csvFile == null ? content -> {} : Output.to(csvFile, out, inputs);
    Scenario scenario = scenario();
    if (scenario.orders().isEmpty()) {
      err.println("note: " + Quote.printable(orderFile.toString()) + " holds no orders");
    }
    Outcome outcome;
    try (ProgressBar bar =
        new ProgressBar(err, ProgressBar.stderrIsTerminal(), scenario.orders().size())) {
      outcome = Simulation.run(scenario, bar);
    }
    Summary summary = new Summary(outcome);
    out.println(json ? summary.asJson() : summary.asText());
    trace.write(writer -> TraceJson.write(outcome.trace(), writer));
    table.write(writer -> OutcomeCsv.write(outcome, writer));
    return outcome.isComplete()
        ? ExitStatus.DONE
        : Failures.report(err, summary.shortfall(), ExitStatus.UNFINISHED);
  }

  private Scenario scenario() {
    PlannerSettings settings = options.settings();
    double delayProbability = options.delayProbability();
    SiteGraph graph = new SiteGraph(options.applyTo(fleet.applyTo(input.site(site.required()))));
    if (graph.vehicleCount() == 0 && eventFile == null) {
      throw new BadInputException("the site has no vehicles; add some, as with --vehicles 3")
          .at(site.required().toString());
    }
    List<Order> orders = OrderFile.read(input.read(orderFile), graph);
    return Scenario.of(graph.site(), orders)
        .withStartingSequences(
            planFile == null
                ? Map.of()
                : PlanJson.readSequences(input.read(planFile), graph, orders))
        .withIncidents(
            eventFile == null ? List.of() : EventFile.read(input.read(eventFile), graph, orders))
        .withSettings(settings)
        .withDelayProbability(delayProbability);
  }
}
