package io.yardmaster.model.graph;

import io.yardmaster.model.Millis;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.SimpleDirectedGraph;

/**
 * A valid site as a graph, with nodes and vehicles numbered in the site's order.
 *
 * <p>An <em>arc</em> is one direction between two nodes, whatever the number of parallel lanes. A
 * <em>link</em> is both directions: what one vehicle at a time may hold. JGraphT holds the graph;
 * the arrays repeat it for hot loops.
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
  private final int[] component;
  private int linkCount;

  public SiteGraph(Site site) {
    this.site = site;
    int nodes = site.nodes().size();
    for (Node node : site.nodes()) {
      graph.addVertex(nodeIndex.size());
      nodeIndex.put(node.id(), nodeIndex.size());
    }
    site.vehicles().forEach(vehicle -> vehicleIndex.put(vehicle.id(), vehicleIndex.size()));
    capacity = site.nodes().stream().mapToInt(Node::capacity).toArray();
    crossMillis =
        site.nodes().stream().mapToInt(node -> (int) Millis.atLeast(node.crossSeconds())).toArray();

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
    component = new int[nodes];
    List<Set<Integer>> components =
        new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets();
    for (int index = 0; index < components.size(); index++) {
      for (int node : components.get(index)) {
        component[node] = index;
      }
    }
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

  public int vehicleCount() {
    return vehicleIndex.size();
  }

  /** The node's number, or -1 if the site has none of this id. */
  public int node(String id) {
    return nodeIndex.getOrDefault(id, -1);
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

  private double length(int arc, Lane lane) {
    Double given = lane.length();
    return given != null
        ? given
        : site.nodes().get(tail[arc]).straightLineTo(site.nodes().get(head[arc]));
  }

  /** How long the arc's quickest lane takes a vehicle of this speed; at least 1. */
  public int moveMillis(int arc, double speed) {
    double seconds = Double.POSITIVE_INFINITY;
    for (Lane lane : lanesOfArc.get(arc)) {
      Double limit = lane.maxSpeed();
      seconds =
          Math.min(seconds, length(arc, lane) / (limit == null ? speed : Math.min(speed, limit)));
    }
    return (int) Math.max(1, Math.min(MAX_MOVE_MILLIS, Millis.atLeast(seconds)));
  }
}
