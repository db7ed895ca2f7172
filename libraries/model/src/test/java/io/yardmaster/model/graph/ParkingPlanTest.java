package io.yardmaster.model.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.layout.GridMap;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.MaskSubgraph;
import org.junit.jupiter.api.Test;

class ParkingPlanTest {
  private static SiteGraph grid(int vehicles, String... rows) {
    Site site = GridMap.siteOf(List.of(rows));
    return new SiteGraph(site.withVehicles(site.vehicles().subList(0, vehicles)));
  }

  private static List<String> places(SiteGraph graph) {
    return IntStream.of(ParkingPlan.of(graph).places()).mapToObj(graph::nodeId).toList();
  }

  @Test
  void leavesOutAPlaceThatWouldPartTheStations() {
    SiteGraph graph = grid(1, "e.r.e", "@r@@@");

    assertThat(places(graph)).containsExactly("1,1");
    assertThat(ParkingPlan.of(graph).guaranteesProgress()).isTrue();
    assertThat(ParkingPlan.of(grid(2, "e.r.e", "@r@@@")).guaranteesProgress()).isFalse();
  }

  @Test
  void givesUpOnePlaceToReachThreeBehindIt() {
    assertThat(places(grid(3, "@@r@", "e.rr", "@@r@")))
        .containsExactlyInAnyOrder("2,0", "3,1", "2,2");
  }

  @Test
  void opensAislesThroughASolidFieldOfParking() {
    String[] rows = new String[11];
    Arrays.fill(rows, "." + "r".repeat(12));
    rows[0] = "e" + "r".repeat(12);
    SiteGraph graph = grid(60, rows);
    ParkingPlan plan = ParkingPlan.of(graph);

    assertThat(plan.guaranteesProgress()).isTrue();
    assertThat(keepsAllReachable(graph, plan.places())).isTrue();
  }

  @Test
  void agreesWithAPlainSearchOnRandomSites() {
    int guaranteed = 0;
    for (int seed = 0; seed < 400; seed++) {
      SiteGraph graph = new SiteGraph(randomSite(new SplittableRandom(seed)));
      ParkingPlan plan = ParkingPlan.of(graph);

      assertThat(plan.guaranteesProgress())
          .as("seed %d", seed)
          .isEqualTo(canPark(graph, new int[0], 0));
      if (plan.guaranteesProgress()) {
        guaranteed++;
        assertThat(plan.places()).hasSize(graph.vehicleCount());
        assertThat(keepsAllReachable(graph, plan.places())).as("seed %d", seed).isTrue();
      }
    }
    assertThat(guaranteed).isBetween(50, 350);
  }

  @Test
  void spareNodesAddAPlaceEach() {
    for (int seed = 0; seed < 400; seed++) {
      Site site = randomSite(new SplittableRandom(seed));
      ParkingPlan plan = ParkingPlan.of(new SiteGraph(site));
      List<Node> nodes = new ArrayList<>(site.nodes());
      int[] spare = plan.spareNodes();
      IntStream.of(spare)
          .forEach(node -> nodes.set(node, Node.at(nodes.get(node).id(), node, 0, Role.PARKING)));
      SiteGraph mended =
          new SiteGraph(new Site("s", site.spacing(), nodes, site.lanes(), site.vehicles()));

      assertThat(ParkingPlan.of(mended).places().length)
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(
              Math.min(site.vehicles().size(), plan.places().length + spare.length));
    }
  }

  /** A tree with a few more lanes, some one-way. Nodes 0 and 1 are always stations. */
  private static Site randomSite(SplittableRandom random) {
    int count = 5 + random.nextInt(6);
    List<Node> nodes = new ArrayList<>();
    List<Lane> lanes = new ArrayList<>();
    for (int node = 0; node < count; node++) {
      List<Role> roles = new ArrayList<>();
      if (node < 2 || random.nextInt(8) == 0) {
        roles.add(Role.STATION);
      }
      if (random.nextBoolean()) {
        roles.add(Role.PARKING);
      }
      nodes.add(new Node("n" + node, node, 0, 0, roles, random.nextInt(6) == 0 ? 2 : 1, 0));
      for (int lane = random.nextInt(3) == 0 ? 2 : 1; lane > 0 && node > 0; lane--) {
        lanes.add(
            new Lane("n" + random.nextInt(node), "n" + node, null, null, random.nextInt(7) == 0));
      }
    }
    List<Vehicle> fleet =
        IntStream.range(0, 1 + random.nextInt(4))
            .mapToObj(n -> Vehicle.at("v" + n, "n" + (count - 1 - n)))
            .toList();
    return new Site("s", Spacing.CLEAR, nodes, lanes, fleet);
  }

  private static boolean canPark(SiteGraph graph, int[] chosen, int from) {
    if (chosen.length == graph.vehicleCount()) {
      return keepsAllReachable(graph, chosen);
    }
    return IntStream.range(from, graph.nodeCount())
        .filter(node -> graph.site().nodes().get(node).has(Role.PARKING))
        .anyMatch(
            node ->
                canPark(
                    graph,
                    IntStream.concat(IntStream.of(chosen), IntStream.of(node)).toArray(),
                    node));
  }

  /** The condition as stated, pair by pair. */
  private static boolean keepsAllReachable(SiteGraph graph, int[] places) {
    int[] free = IntStream.range(0, graph.nodeCount()).map(graph::capacity).toArray();
    IntStream.of(places).forEach(node -> free[node]--);
    int[] stations =
        IntStream.range(0, free.length)
            .filter(node -> graph.site().nodes().get(node).has(Role.STATION))
            .toArray();
    int[] ends = IntStream.concat(IntStream.of(stations), IntStream.of(places)).toArray();
    for (int from : ends) {
      var open =
          new MaskSubgraph<>(
              graph.asGraph(),
              node -> false,
              arc -> graph.tail(arc) != from && free[graph.tail(arc)] <= 0);
      var ways = new BFSShortestPath<>(open).getPaths(from);
      if (IntStream.of(ends).anyMatch(to -> ways.getPath(to) == null)) {
        return false;
      }
    }
    return IntStream.of(free).allMatch(room -> room >= 0)
        && IntStream.of(stations).allMatch(node -> free[node] > 0)
        && graph.site().vehicles().stream()
            .allMatch(
                vehicle ->
                    graph.component(graph.node(vehicle.start())) == graph.component(ends[0]));
  }
}
