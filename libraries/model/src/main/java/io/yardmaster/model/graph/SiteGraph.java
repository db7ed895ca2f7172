package io.yardmaster.model.graph;

import io.yardmaster.model.Millis;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jspecify.annotations.Nullable;

/**
 * A valid site as a graph, with nodes and vehicles numbered in the site's order.
 *
 * <p>An <em>arc</em> is one direction between two nodes, whatever the number of parallel lanes. A
 * <em>link</em> is both directions: what one vehicle at a time may hold. A <em>place</em> is a node
 * or a link; links are numbered after the nodes. JGraphT holds the graph; the arrays repeat it for
 * hot loops.
 */
public final class SiteGraph {
  /** The longest move that planning can represent; slower ones are refused on reading. */
  public static final int MAX_MOVE_MILLIS = 36_000_000;

  private final Site site;
  private final Map<String, Integer> nodeIndex = new HashMap<>();
  private final Map<String, Integer> vehicleIndex = new HashMap<>();
  private final Graph<Integer, Integer> graph = new SimpleDirectedGraph<>(null, null, false);
  private final List<List<Lane>> lanesOfArc = new ArrayList<>();
  private final int[] firstArc;
  private final int[] tail;
  private final int[] head;
  private final int[] link;
  private final int[] firstIncoming;
  private final int[] incoming;
  private final int[] capacity;
  private final int[] crossMillis;
  private final int[] chargers;
  private final Stations stations;
  private final int[] component;
  private final int[][] componentByVehicle;
  private final int[][] rivals;
  private final Map<Kind, Mobility> mobilities = new ConcurrentHashMap<>();
  private final boolean hasRivals;
  private final boolean barsTypes;
  private int linkCount;

  private record Kind(double speed, @Nullable String type) {}

  public SiteGraph(Site site) {
    this.site = site;
    int nodes = site.nodes().size();
    for (Node node : site.nodes()) {
      graph.addVertex(nodeIndex.size());
      nodeIndex.put(node.id(), nodeIndex.size());
    }
    site.vehicles().forEach(vehicle -> vehicleIndex.put(vehicle.id(), vehicleIndex.size()));
    stations = new Stations(site.stations(), nodeIndex);
    capacity = site.nodes().stream().mapToInt(Node::capacity).toArray();
    site.groups().forEach(group -> group.nodes().forEach(id -> capacity[node(id)] = 1));
    crossMillis =
        site.nodes().stream().mapToInt(node -> (int) Millis.atLeast(node.crossSeconds())).toArray();

    chargers =
        IntStream.range(0, nodes)
            .filter(node -> site.nodes().get(node).has(Role.CHARGER))
            .toArray();
    Map<Long, List<Lane>> lanesByEnds = lanesByEnds(nodes);
    firstArc = new int[nodes + 1];
    firstIncoming = new int[nodes + 1];
    tail = new int[lanesByEnds.size()];
    head = new int[tail.length];
    link = new int[tail.length];
    incoming = new int[tail.length];
    lanesByEnds.forEach((ends, lanes) -> addArc((int) (ends / nodes), (int) (ends % nodes), lanes));
    Arrays.parallelPrefix(firstArc, Integer::sum);
    int filled = 0;
    for (int node = 0; node < nodes; node++) {
      for (int arc : graph.incomingEdgesOf(node)) {
        incoming[filled++] = arc;
      }
      firstIncoming[node + 1] = filled;
    }
    Components components = new Components(this);
    component = components.overAllLanes();
    componentByVehicle = site.vehicles().stream().map(components::of).toArray(int[][]::new);
    barsTypes = components.barsTypes();
    rivals = Exclusions.of(this);
    hasRivals = Arrays.stream(rivals).anyMatch(some -> some.length > 0);
  }

  private Map<Long, List<Lane>> lanesByEnds(long nodes) {
    Map<Long, List<Lane>> lanes = new TreeMap<>();
    for (Lane lane : site.lanes()) {
      int from = node(lane.from());
      int to = node(lane.to());
      lanes.computeIfAbsent(from * nodes + to, ends -> new ArrayList<>(1)).add(lane);
      if (!lane.oneWay()) {
        lanes.computeIfAbsent(to * nodes + from, ends -> new ArrayList<>(1)).add(lane);
      }
    }
    return lanes;
  }

  private void addArc(int from, int to, List<Lane> lanes) {
    int arc = lanesOfArc.size();
    lanesOfArc.add(lanes);
    graph.addEdge(from, to, arc);
    Integer reverse = graph.getEdge(to, from);
    tail[arc] = from;
    head[arc] = to;
    link[arc] = reverse == null ? linkCount++ : link[reverse];
    firstArc[from + 1]++;
  }

  public Site site() {
    return site;
  }

  /** Vertices are node numbers, and edges are arc numbers. */
  public Graph<Integer, Integer> asGraph() {
    return new AsUnmodifiableGraph<>(graph);
  }

  public int nodeCount() {
    return capacity.length;
  }

  public int arcCount() {
    return head.length;
  }

  public int linkCount() {
    return linkCount;
  }

  public int placeCount() {
    return nodeCount() + linkCount;
  }

  public int vehicleCount() {
    return vehicleIndex.size();
  }

  /** The node's number, or -1 if the site has none of this id. */
  public int node(String id) {
    return nodeIndex.getOrDefault(id, -1);
  }

  /**
   * The nodes on which a stop may be served: the one that it names, or else those of the station
   * that it names, or else none. Do not change the array.
   */
  public int[] nodesFor(Stop stop) {
    int node = node(stop.node());
    return node >= 0 ? new int[] {node} : stations.nodesOf(stop.node());
  }

  /** The station with the id that a stop names, or else the first that has the stop's node. */
  public @Nullable Station stationOf(Stop stop) {
    return stations.at(stop.node());
  }

  /** The vehicle's number, or -1 if the site has none of this id. */
  public int vehicle(String id) {
    return vehicleIndex.getOrDefault(id, -1);
  }

  public String nodeId(int node) {
    return site.nodes().get(node).id();
  }

  public String vehicleId(int vehicle) {
    return site.vehicles().get(vehicle).id();
  }

  /** A node in a group holds one vehicle, whatever it says itself. */
  public int capacity(int node) {
    return capacity[node];
  }

  public int crossMillis(int node) {
    return crossMillis[node];
  }

  /** Nodes share a component exactly if each can be reached from the other. */
  public int component(int node) {
    return component[node];
  }

  /** As {@link #component(int)}, over the lanes that this vehicle may use. */
  public int component(int vehicle, int node) {
    return componentByVehicle[vehicle][node];
  }

  public IntStream chargers() {
    return IntStream.of(chargers);
  }

  /** The chargers that a vehicle can drive to from a node, and come back from. */
  public IntStream chargersFor(int vehicle, int node) {
    return chargers().filter(charger -> component(vehicle, charger) == component(vehicle, node));
  }

  public boolean canCharge(int vehicle, int node) {
    return chargersFor(vehicle, node).findAny().isPresent();
  }

  /**
   * The places that no other vehicle may hold while one holds this, ascending. Do not change it.
   */
  public int[] rivals(int place) {
    return rivals[place];
  }

  /** Whether groups or the vehicles' size make any places exclude each other. */
  public boolean hasRivals() {
    return hasRivals;
  }

  /** Whether places exclude each other, or some vehicle may not use some arc. */
  public boolean isRestricted() {
    return hasRivals || barsTypes;
  }

  /** Whether it is not restricted, and no vehicle has a battery. */
  public boolean isPlain() {
    return !isRestricted()
        && site.vehicles().stream().allMatch(vehicle -> vehicle.battery() == null);
  }

  /** A node's outgoing arcs run from this number up to that of the next node. */
  public int firstArc(int node) {
    return firstArc[node];
  }

  /** A node's places in {@link #incomingArc} run from this one up to that of the next node. */
  public int firstIncoming(int node) {
    return firstIncoming[node];
  }

  public int incomingArc(int place) {
    return incoming[place];
  }

  public int tail(int arc) {
    return tail[arc];
  }

  public int head(int arc) {
    return head[arc];
  }

  public int link(int arc) {
    return link[arc];
  }

  public int linkPlace(int arc) {
    return nodeCount() + link[arc];
  }

  /** The arc from one node to another, or -1. */
  public int arc(int from, int to) {
    for (int arc = firstArc[from]; arc < firstArc[from + 1]; arc++) {
      if (head[arc] == to) {
        return arc;
      }
    }
    return -1;
  }

  /** The link between two nodes, whichever way it runs, or -1. */
  public int linkBetween(int one, int other) {
    int arc = Math.max(arc(one, other), arc(other, one));
    return arc < 0 ? -1 : link[arc];
  }

  /** The length of the arc's shortest lane, in metres. */
  public double length(int arc) {
    return lanesOfArc.get(arc).stream().mapToDouble(lane -> length(arc, lane)).min().orElseThrow();
  }

  /** The lanes that run along an arc. */
  public List<Lane> lanes(int arc) {
    return Collections.unmodifiableList(lanesOfArc.get(arc));
  }

  double length(int arc, Lane lane) {
    Double given = lane.length();
    return given != null
        ? given
        : site.nodes().get(tail[arc]).straightLineTo(site.nodes().get(head[arc]));
  }

  /** Vehicles of one speed and type share one instance. */
  public Mobility mobility(int vehicle) {
    Vehicle spec = site.vehicles().get(vehicle);
    return mobility(spec.speed(), spec.type());
  }

  /** For a vehicle of this speed that may use any lane. */
  public Mobility mobilityAt(double speed) {
    return mobility(speed, null);
  }

  private Mobility mobility(double speed, @Nullable String type) {
    return mobilities.computeIfAbsent(
        new Kind(speed, type), kind -> new Mobility(this, speed, type));
  }

  /** A node or the lane that a place stands for, in words. */
  public String describe(int place) {
    if (place < nodeCount()) {
      return "node " + nodeId(place);
    }
    int arc = 0;
    while (linkPlace(arc) != place) {
      arc++;
    }
    return "the lane between " + nodeId(tail[arc]) + " and " + nodeId(head[arc]);
  }
}
