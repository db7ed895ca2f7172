package io.yardmaster.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A plain check of a live trace on a site of unit lanes and speeds, with {@code clear} spacing. */
final class LiveTrace {
  private static final double TOLERANCE = 1e-6;

  private record Hold(double from, double until) {}

  private LiveTrace() {}

  /** Checks lanes, speeds and spacing, and returns the ids of the orders that were served. */
  static List<String> check(Site site, String trace) throws IOException {
    SiteGraph graph = new SiteGraph(site);
    Map<String, List<Hold>> holds = new HashMap<>();
    List<String> served = new ArrayList<>();
    for (String line : trace.lines().toList()) {
      JsonNode entry = Api.JSON.readTree(line);
      if (entry.has("order")) {
        served.add(entry.get("order").asText());
      } else {
        checkJourney(graph, entry.get("visits"), holds);
      }
    }
    holds.forEach(
        (node, turns) -> {
          turns.sort(Comparator.comparingDouble(Hold::from));
          for (int turn = 1; turn < turns.size(); turn++) {
            assertThat(turns.get(turn).from())
                .as("the next vehicle's setting off for node %s", node)
                .isGreaterThanOrEqualTo(turns.get(turn - 1).until() - TOLERANCE);
          }
        });
    return served;
  }

  private static void checkJourney(
      SiteGraph graph, JsonNode visits, Map<String, List<Hold>> holds) {
    for (int index = 0; index < visits.size(); index++) {
      String node = visits.get(index).get(0).asText();
      double setOff = index == 0 ? 0 : time(visits, index - 1, 2);
      if (index > 0) {
        int before = graph.node(visits.get(index - 1).get(0).asText());
        assertThat(graph.arc(before, graph.node(node))).isNotNegative();
        assertThat(setOff).isGreaterThanOrEqualTo(time(visits, index - 1, 1));
        assertThat(time(visits, index, 1) - setOff).isGreaterThan(1 - TOLERANCE);
      }
      holds
          .computeIfAbsent(node, key -> new ArrayList<>())
          .add(new Hold(setOff, time(visits, index + 1, 1)));
    }
  }

  private static double time(JsonNode visits, int index, int field) {
    return visits.path(index).path(field).asDouble(Double.POSITIVE_INFINITY);
  }
}
