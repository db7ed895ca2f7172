package io.yardmaster.model.graph;

import io.yardmaster.model.site.Role;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.MaskSubgraph;

/**
 * Where vehicles can park without being in anybody's way: the condition of the progress guarantee.
 *
 * <p>With all {@link #places} occupied, each of them and each station of the fleet's strongly
 * connected component can reach every other without passing through a full node. No station is ever
 * filled. Parking nodes that are not needed, or that would block, are left out. Immutable.
 */
public final class ParkingPlan {
  private final SiteGraph graph;
  private final int hub;
  private final int[] room;
  private final int[] places;
  private final HubTrees whenParked;

  private ParkingPlan(SiteGraph graph) {
    this.graph = graph;
    hub = chooseHub();
    int[] parking = withRole(Role.PARKING).filter(this::isHome).toArray();
    int[] stations = withRole(Role.STATION).filter(this::isHome).toArray();
    BitSet closable = new ParkingSearch(graph, hub, stations, parking).closable();
    HubTrees ways = HubTrees.avoiding(graph, hub, closable);
    room = new int[graph.nodeCount()];
    IntStream.of(parking)
        .filter(ways::joins)
        .forEach(node -> room[node] = ParkingSearch.roomAt(graph, node, closable));
    int[] left = room.clone();
    places = allot(parking, left);
    BitSet full = new BitSet();
    IntStream.of(places).filter(node -> left[node] == 0 && closable.get(node)).forEach(full::set);
    whenParked = HubTrees.avoiding(graph, hub, full);
  }

  public static ParkingPlan of(SiteGraph graph) {
    return new ParkingPlan(graph);
  }

  /**
   * Whether each vehicle has a place, all starts and stations share the hub's component, and any
   * vehicle can take any other's place.
   */
  public boolean guaranteesProgress() {
    return places.length == graph.vehicleCount()
        && graph.isPlain()
        && starts().allMatch(this::isHome)
        && withRole(Role.STATION).allMatch(this::isHome);
  }

  /**
   * A parking node for each vehicle, in the fleet's order, and its own start wherever that will do.
   * A node appears up to its capacity. If there is too little room, there are fewer.
   */
  public int[] places() {
    return places.clone();
  }

  /** Whether the node is in the strongly connected component where most of the fleet starts. */
  public boolean isHome(int node) {
    return graph.component(node) == graph.component(hub);
  }

  /** How many vehicles could park on a node. All this room can be taken at once. */
  public int roomAt(int node) {
    return room[node];
  }

  /** Whether ways lead between a node and the stations, while all places are occupied. */
  public boolean staysReachable(int node) {
    return whenParked.joins(node);
  }

  /** Nodes with no role that could all become parking places, and still be in nobody's way. */
  public int[] spareNodes() {
    int[] reachable = IntStream.range(0, graph.nodeCount()).filter(this::staysReachable).toArray();
    BitSet passed = whenParked.passedFor(reachable);
    return IntStream.of(reachable)
        .filter(node -> !passed.get(node) && graph.site().nodes().get(node).roles().isEmpty())
        .toArray();
  }

  private int[] allot(int[] parking, int[] left) {
    int[] own = starts().toArray();
    for (int vehicle = 0; vehicle < own.length; vehicle++) {
      if (left[own[vehicle]] > 0) {
        left[own[vehicle]]--;
      } else {
        own[vehicle] = -1;
      }
    }
    int vehicle = 0;
    for (int node : parking) {
      for (; vehicle < own.length && left[node] > 0; vehicle++) {
        if (own[vehicle] < 0) {
          own[vehicle] = node;
          left[node]--;
        }
      }
    }
    return IntStream.of(own).filter(node -> node >= 0).toArray();
  }

  /** A node that stays open, to which all ways are joined: a station, if the fleet has one. */
  private int chooseHub() {
    int[] vehiclesIn = new int[graph.nodeCount()];
    int[] nodesIn = new int[graph.nodeCount()];
    starts().forEach(node -> vehiclesIn[graph.component(node)]++);
    IntStream.range(0, graph.nodeCount()).forEach(node -> nodesIn[graph.component(node)]++);
    int home =
        IntStream.range(0, graph.nodeCount())
            .boxed()
            .max(
                Comparator.<Integer>comparingInt(part -> vehiclesIn[part])
                    .thenComparingInt(part -> nodesIn[part]))
            .orElseThrow();
    return withRole(Role.STATION)
        .filter(node -> graph.component(node) == home)
        .findFirst()
        .orElseGet(() -> inLargestOpenArea(home));
  }

  private int inLargestOpenArea(int home) {
    Predicate<Integer> masked = node -> graph.component(node) != home || has(node, Role.PARKING);
    return new KosarajuStrongConnectivityInspector<>(
            new MaskSubgraph<>(graph.asGraph(), masked, arc -> false))
        .stronglyConnectedSets().stream()
            .max(Comparator.comparingInt(Set::size))
            .map(Collections::min)
            .orElseGet(
                () ->
                    IntStream.range(0, graph.nodeCount())
                        .filter(node -> graph.component(node) == home)
                        .min()
                        .orElseThrow());
  }

  private IntStream starts() {
    return graph.site().vehicles().stream().mapToInt(vehicle -> graph.node(vehicle.start()));
  }

  private IntStream withRole(Role role) {
    return IntStream.range(0, graph.nodeCount()).filter(node -> has(node, role));
  }

  private boolean has(int node, Role role) {
    return graph.site().nodes().get(node).has(role);
  }
}
