package io.yardmaster.benchmarks.layouts;

import io.yardmaster.benchmarks.Bench;
import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.io.TraceJson;
import io.yardmaster.model.layout.LifWriter;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.site.Site;
import io.yardmaster.simulator.Outcome;
import io.yardmaster.simulator.Scenario;
import io.yardmaster.simulator.Simulation;
import io.yardmaster.simulator.audit.RandomScenario;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Converts other tools' public layouts, and serves random orders on those that are plants. */
@Command(
    name = "layouts",
    description = "Reads public LIF, openTCS and Open-RMF layouts, and runs orders on them.")
public final class LayoutBenchmark implements Callable<Integer> {
  /** A size of 0 keeps the file's own. */
  private record Plant(String name, String file, double vehicleSize) {}

  private static final List<Plant> PLANTS =
      List.of(
          new Plant("openTCS Demo-01", "opentcs/Demo-01.xml", 0),
          new Plant("KIT", "lif/kit-ifl/lif_file.json", 0),
          new Plant("KIT", "lif/kit-ifl/lif_file.json", 0.8),
          new Plant("Open-RMF office graph", "open-rmf/office_nav.yaml", 0),
          new Plant("Open-RMF office graph", "open-rmf/office_nav.yaml", 0.6),
          new Plant("Open-RMF office building", "open-rmf/office.building.yaml", 0),
          new Plant("Open-RMF office building", "open-rmf/office.building.yaml", 0.6));

  @ParentCommand Bench bench;

  @Option(names = "--seeds", description = "Runs for each plant and fleet (40).")
  int seeds = 40;

  @Option(names = "--first-seed", description = "Where they begin (0).")
  int firstSeed;

  @Option(names = "--vehicles", split = ",", description = "The fleets' sizes (3,4,6).")
  List<Integer> fleets = List.of(3, 4, 6);

  @Option(names = "--orders", description = "Orders in each run (20).")
  int orders = 20;

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description = "Write each run's site, orders and trace here.")
  @Nullable Path keep;

  private int faults;

  @Override
  public Integer call() throws IOException {
    MarkdownTable files =
        new MarkdownTable("Folder", "Layouts", "Nodes", "Lanes", "Groups", "Vehicles");
    for (String folder : List.of("lif", "opentcs", "open-rmf")) {
      convertAll(folder, files);
    }
    System.out.println(files);
    MarkdownTable runs =
        new MarkdownTable(
            "Layout",
            "Vehicle size, m",
            "Runs",
            "With the guarantee",
            "All served",
            "Orders delivered",
            "Faults");
    for (Plant plant : PLANTS) {
      serve(plant, runs);
    }
    System.out.println(runs);
    return faults == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private void convertAll(String folder, MarkdownTable table) throws IOException {
    List<Site> sites = new ArrayList<>();
    try (Stream<Path> files = Files.walk(bench.data(folder))) {
      for (Path file : files.filter(LayoutBenchmark::isLayout).sorted().toList()) {
        Site site = SiteFile.read(file);
        sites.add(site);
        StringWriter nativeForm = new StringWriter();
        SiteJson.write(site, nativeForm);
        StringWriter lif = new StringWriter();
        LifWriter.write(site, Instant.EPOCH, lif);
        if (!reread(nativeForm).equals(site) || !arcs(reread(lif)).equals(arcs(site))) {
          fault(file + " is not the same once written and read again");
        }
      }
    }
    table.row(
        folder,
        sites.size(),
        sites.stream().mapToInt(site -> site.nodes().size()).sum(),
        sites.stream().mapToInt(site -> site.lanes().size()).sum(),
        sites.stream().mapToInt(site -> site.groups().size()).sum(),
        sites.stream().mapToInt(site -> site.vehicles().size()).sum());
  }

  private static boolean isLayout(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.matches(".*\\.(json|xml|yaml)") && !name.matches(".*(schema|config).*");
  }

  private static Site reread(StringWriter text) {
    return SiteFile.read(
        InputText.decode("written", text.toString().getBytes(StandardCharsets.UTF_8)));
  }

  private static Set<List<String>> arcs(Site site) {
    SiteGraph graph = new SiteGraph(site);
    return IntStream.range(0, graph.arcCount())
        .mapToObj(arc -> List.of(graph.nodeId(graph.tail(arc)), graph.nodeId(graph.head(arc))))
        .collect(Collectors.toSet());
  }

  private void serve(Plant plant, MarkdownTable table) throws IOException {
    Site layout = SiteFile.read(bench.data(plant.file));
    int guaranteed = 0;
    int complete = 0;
    int delivered = 0;
    int faultsBefore = faults;
    double size = 0;
    for (int vehicles : fleets) {
      for (int seed = firstSeed; seed < firstSeed + seeds; seed++) {
        Scenario scenario =
            new RandomShift(layout, seed).scenario(vehicles, plant.vehicleSize, orders);
        size = scenario.site().vehicles().get(0).size();
        Outcome outcome = Simulation.run(scenario);
        String name =
            "%s-size%s-fleet%s-seed%s"
                .formatted(plant.name.replace(' ', '-'), size, vehicles, seed);
        String foul = RandomScenario.faultOf(scenario, outcome);
        if (foul != null || !outcome.isComplete()) {
          fault(name + ": " + (foul != null ? foul : "left unserved: " + outcome.stuck()));
        }
        guaranteed += RandomScenario.guaranteesProgress(scenario) ? 1 : 0;
        complete += outcome.isComplete() ? 1 : 0;
        delivered += outcome.figures().delivered();
        if (keep != null) {
          write(Files.createDirectories(keep.resolve(name)), scenario, outcome);
        }
      }
    }
    table.row(
        plant.name,
        size,
        fleets.size() * seeds,
        guaranteed,
        complete,
        delivered,
        faults - faultsBefore);
  }

  private static void write(Path folder, Scenario scenario, Outcome outcome) throws IOException {
    try (Writer site = Files.newBufferedWriter(folder.resolve("site.json"));
        Writer stream = Files.newBufferedWriter(folder.resolve("orders.jsonl"));
        Writer trace = Files.newBufferedWriter(folder.resolve("trace.jsonl"))) {
      SiteJson.write(scenario.site(), site);
      OrderJson.write(scenario.orders(), stream);
      TraceJson.write(outcome.trace(), trace);
    }
  }

  private void fault(String what) {
    System.err.println(what);
    faults++;
  }
}
