package io.yardmaster.model.endpoints;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.layout.GridMap;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.MaskSubgraph;
import org.junit.jupiter.api.Test;

class WellFormednessTest {
  private static WellFormedness of(String... rows) {
    return WellFormedness.of(new SiteGraph(GridMap.siteOf(List.of(rows))));
  }

  @Test
  void namesTheEndpointsThatAreCutOffAndThoseInTheirWay() {
    WellFormedness form = of("r...e.e", "@e@e@@@", "@e@@@@@");
    assertThat(form.cutOff()).containsExactly("6,0", "1,2");
    assertThat(form.inTheWay()).containsExactly("4,0", "1,1");
    assertThat(form.faultWithStationsAsParking()).contains("\"6,0\", \"1,2\"");
  }

  @Test
  void neighboursNeedNoAisle() {
    assertThat(of("re").fault()).isNull();
    assertThat(of("ree").cutOff()).containsExactly("0,0", "2,0");
    assertThat(of("...").fault()).contains("no endpoints");
  }

  @Test
  void stationsServeAsParkingWhileOnePlaceStaysFree() {
    WellFormedness oneFree = new WellFormedness(true, 4, 2, 5, List.of(), List.of());
    assertThat(oneFree.fault()).isEqualTo("it has 4 vehicles but 2 parking places");
    assertThat(oneFree.faultWithStationsAsParking()).isNull();
    assertThat(new WellFormedness(true, 5, 2, 5, List.of(), List.of()).faultWithStationsAsParking())
        .isNotNull();
  }

  @Test
  void agreesWithASearchForEveryPairOnRandomSites() {
    int wellFormed = 0;
    for (int seed = 0; seed < 2000; seed++) {
      SiteGraph graph = new SiteGraph(randomSite(new SplittableRandom(seed)));
      Set<String> lacking = endpointsLackingAWay(graph);
      List<String> cutOff = WellFormedness.of(graph).cutOff();
      assertThat(cutOff.isEmpty()).as("seed %s", seed).isEqualTo(lacking.isEmpty());
      assertThat(cutOff).as("seed %s", seed).isSubsetOf(lacking);
      wellFormed += lacking.isEmpty() ? 1 : 0;
    }
    assertThat(wellFormed).isBetween(200, 1800);
  }

  private static Site randomSite(SplittableRandom random) {
    List<Node> nodes = new ArrayList<>();
    List<Lane> lanes = new ArrayList<>();
    for (int index = 0, count = 3 + random.nextInt(7); index < count; index++) {
      nodes.add(
          index < 2 || random.nextBoolean()
              ? Node.at("" + index, index, 0, Role.STATION)
              : Node.at("" + index, index, 0));
      for (int other = 0; other < index; other++) {
        if (random.nextInt(3) > 0) {
          boolean forward = random.nextBoolean();
          lanes.add(
              new Lane(
                  "" + (forward ? other : index),
                  "" + (forward ? index : other),
                  null,
                  null,
                  random.nextInt(3) == 0));
        }
      }
    }
    return new Site("random", Spacing.CLEAR, nodes, lanes, List.of());
  }

  private static Set<String> endpointsLackingAWay(SiteGraph graph) {
    Endpoints endpoints = new Endpoints(graph.site());
    int[] nodes = IntStream.range(0, endpoints.count()).map(endpoints::node).toArray();
    Set<String> lacking = new HashSet<>();
    for (int from : nodes) {
      for (int to : nodes) {
        var aisles =
            new MaskSubgraph<>(
                graph.asGraph(),
                node -> node != from && node != to && endpoints.includes(node),
                arc -> false);
        if (BFSShortestPath.findPathBetween(aisles, from, to) == null) {
          lacking.addAll(List.of(graph.nodeId(from), graph.nodeId(to)));
        }
      }
    }
    return lacking;
  }
}
