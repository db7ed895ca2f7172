package io.yardmaster.tactical.batch.problem;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the nodes that a problem's stops and vehicles use, and measures the ways between them.
 */
final class Places {
  private final Problem problem;
  private final Site site;
  private final Map<String, Integer> placeOfNode = new HashMap<>();
  private final int[] nodeOfPlace;
  private final Map<TravelMatrix, LegTable> givenDistances = new HashMap<>();
  private final Map<TravelMatrix, LegTable> givenTimes = new HashMap<>();
  private final Map<Site, LegTable> alongLanes = new HashMap<>();
  private final Map<@Nullable String, LegTable> byVehicleType = new HashMap<>();
  private final Map<String, int[]> placesByName = new HashMap<>();
  private @Nullable LegTable straight;

  Places(Problem problem) {
    this.problem = problem;
    site = problem.site();
    Set<String> used = problem.usedNodes();
    nodeOfPlace =
        IntStream.range(0, site.nodes().size())
            .filter(node -> used.contains(site.nodes().get(node).id()))
            .toArray();
    for (int node : nodeOfPlace) {
      placeOfNode.put(site.nodes().get(node).id(), placeOfNode.size());
    }
    problem
        .stationsInUse()
        .forEach((id, nodes) -> placesByName.put(id, nodes.stream().mapToInt(this::of).toArray()));
  }

  int of(String node) {
    return requireNonNull(placeOfNode.get(node));
  }

  /** The places on which a stop with this {@code node} may be served. */
  int[] named(String name) {
    return placesByName.computeIfAbsent(name, node -> new int[] {of(node)});
  }

  /** Where an open route ends: a place at no distance from any other. */
  int anywhere() {
    return nodeOfPlace.length;
  }

  LegTable distances(TravelMatrix matrix) {
    return givenDistances.computeIfAbsent(
        matrix, given -> LegTable.of(rows(from -> to -> given.distance(from, to))));
  }

  /** For a vehicle that has no matrix. */
  LegTable distancesFor(Vehicle vehicle) {
    if (site.lanes().isEmpty()) {
      return straightLines();
    }
    return byVehicleType.computeIfAbsent(
        vehicle.type(),
        type -> alongLanes.computeIfAbsent(problem.layoutFor(vehicle), this::measure));
  }

  LegTable times(TravelMatrix matrix) {
    return givenTimes.computeIfAbsent(
        matrix, given -> LegTable.of(rows(from -> to -> given.time(from, to))));
  }

  LegTable straightLines() {
    if (straight == null) {
      Node[] nodes = site.nodes().toArray(Node[]::new);
      straight = LegTable.symmetric(rows(from -> to -> straightLine(nodes[from], nodes[to])));
    }
    return straight;
  }

  /** Many times quicker than {@link Node#straightLineTo}, which matters for millions of pairs. */
  private static double straightLine(Node one, Node other) {
    double x = one.x() - other.x();
    double y = one.y() - other.y();
    double z = one.z() - other.z();
    return Math.sqrt(x * x + y * y + z * z);
  }

  private LegTable measure(Site layout) {
    LaneDistances lanes = new LaneDistances(new SiteGraph(layout));
    double[][] rows =
        rows(
            from -> {
              double[] metres = lanes.from(from);
              return to -> metres[to];
            });
    return layout.lanes().stream().anyMatch(Lane::oneWay)
        ? LegTable.directed(rows)
        : LegTable.symmetric(rows);
  }

  private double[][] rows(IntFunction<IntToDoubleFunction> waysFromNode) {
    double[][] rows = new double[anywhere() + 1][anywhere() + 1];
    for (int from = 0; from < anywhere(); from++) {
      IntToDoubleFunction way = waysFromNode.apply(nodeOfPlace[from]);
      for (int to = 0; to < anywhere(); to++) {
        rows[from][to] = from == to ? 0 : way.applyAsDouble(nodeOfPlace[to]);
      }
    }
    return rows;
  }
}
