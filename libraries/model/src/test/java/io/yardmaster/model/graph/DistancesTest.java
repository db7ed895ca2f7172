package io.yardmaster.model.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.AsWeightedGraph;
import org.junit.jupiter.api.Test;

class DistancesTest {
  @Test
  void addsTheCrossingTimeOfNodesOnTheWayButNotOfTheEnds() {
    List<Node> nodes =
        IntStream.range(0, 3)
            .mapToObj(at -> new Node("n" + at, 2 * at, 0, 0, List.of(), 1, 5))
            .toList();
    SiteGraph graph = graph(nodes, List.of(Lane.between("n0", "n1"), Lane.between("n1", "n2")));

    // Two lanes of 2 s, and 5 s on n1.
    assertThat(distances(graph, 1 << 20).to(2).from(0)).isEqualTo(9000);
  }

  @Test
  void takesTheQuickestOfParallelLanesForEachSpeed() {
    SiteGraph graph =
        graph(
            List.of(Node.at("a", 0, 0), Node.at("b", 1, 0)),
            List.of(new Lane("a", "b", 4.0, 1.0, true), new Lane("a", "b", 6.0, null, true)));

    assertThat(graph.mobilityAt(1).moveMillis()[graph.arc(0, 1)]).isEqualTo(4000);
    assertThat(graph.mobilityAt(3).moveMillis()[graph.arc(0, 1)]).isEqualTo(2000);
    assertThat(graph.arc(1, 0)).isEqualTo(-1);
  }

  @Test
  void agreesWithFloydWarshallHoweverLittleItMayRemember() {
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Node> nodes = IntStream.range(0, 15).mapToObj(at -> Node.at("n" + at, at, 0)).toList();
      List<Lane> lanes = new ArrayList<>();
      for (int count = 0; count < 22; count++) {
        int from = random.nextInt(15);
        double length = seed % 2 == 0 ? 1 : 0.001 * random.nextInt(1, 90_000);
        String to = "n" + (from + random.nextInt(1, 15)) % 15;
        lanes.add(new Lane("n" + from, to, length, null, random.nextBoolean()));
      }
      SiteGraph graph = graph(nodes, lanes);
      Distances distances = distances(graph, seed % 3 * 100L);
      var oracle =
          new FloydWarshallShortestPaths<>(
              new AsWeightedGraph<>(
                  graph.asGraph(),
                  arc -> (double) graph.mobilityAt(1).moveMillis()[arc],
                  false,
                  false));

      for (int pair = 0; pair < 225; pair++) {
        double expected =
            Math.min(DistanceField.UNREACHABLE, oracle.getPathWeight(pair / 15, pair % 15));
        assertThat(distances.to(pair % 15).from(pair / 15)).isEqualTo((int) expected);
      }
    }
  }

  private static SiteGraph graph(List<Node> nodes, List<Lane> lanes) {
    return new SiteGraph(new Site("site", Spacing.CLEAR, nodes, lanes, List.of()));
  }

  private static Distances distances(SiteGraph graph, long budget) {
    int[] millis = graph.mobilityAt(1).moveMillis();
    return new Distances(graph, millis, budget);
  }
}
