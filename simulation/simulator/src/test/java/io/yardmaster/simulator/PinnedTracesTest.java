package io.yardmaster.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.Sha256;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.EventFile;
import io.yardmaster.model.io.OrderFile;
import io.yardmaster.model.io.TraceJson;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * A change that is not meant to alter planning leaves these traces as they are. One that is meant
 * to puts the new digests in {@code pinned/runs.csv}, and says why in its commit.
 */
class PinnedTracesTest {
  private static final Path INPUTS = Path.of("src", "test", "resources", "pinned");

  @ParameterizedTest(name = "{0} with {1}, seed {2}")
  @CsvFileSource(resources = "/pinned/runs.csv", numLinesToSkip = 1)
  void aRunGivesItsPinnedTrace(
      String inputs,
      String planner,
      long seed,
      double effort,
      double delayProbability,
      Double capacity,
      String sha256)
      throws IOException {
    Path folder = INPUTS.resolve(inputs);
    Site site = SiteFile.read(file(folder, "site"));
    if (capacity != null) {
      site =
          site.withVehicles(site.vehicles().stream().map(v -> v.withCapacity(capacity)).toList());
    }
    SiteGraph graph = new SiteGraph(site);
    List<Order> orders = OrderFile.read(file(folder, "orders"), graph);
    Path events = folder.resolve("events.jsonl");
    Scenario scenario =
        Scenario.of(site, orders)
            .withIncidents(Files.exists(events) ? EventFile.read(events, graph, orders) : List.of())
            .withSettings(
                PlannerSettings.DEFAULT.withPlanner(planner).withSeed(seed).withEffort(effort))
            .withDelayProbability(delayProbability);

    StringBuilder trace = new StringBuilder();
    TraceJson.write(Simulation.run(scenario).trace(), trace);

    assertThat(Sha256.of(trace.toString())).isEqualTo(sha256);
  }

  private static Path file(Path folder, String name) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(it -> it.getFileName().toString().startsWith(name))
          .findAny()
          .orElseThrow();
    }
  }
}
