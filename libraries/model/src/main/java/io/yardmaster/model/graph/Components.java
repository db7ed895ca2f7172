package io.yardmaster.model.graph;

import io.yardmaster.model.site.Vehicle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.MaskSubgraph;

/** Numbers each node by its strongly connected component, over the lanes that a type may use. */
final class Components {
  private final SiteGraph graph;
  private final int[] overAllLanes;
  private final Map<String, int[]> byType = new HashMap<>();
  private boolean barsTypes;

  /** It reads only the graph's nodes and arcs, so the graph's constructor may call it. */
  Components(SiteGraph graph) {
    this.graph = graph;
    overAllLanes = number(graph.asGraph());
  }

  int[] overAllLanes() {
    return overAllLanes;
  }

  /** Vehicles of one type share one array. */
  int[] of(Vehicle vehicle) {
    String type = vehicle.type();
    return type == null ? overAllLanes : byType.computeIfAbsent(type, this::ofType);
  }

  /** Whether some vehicle that was asked about may not use some arc. */
  boolean barsTypes() {
    return barsTypes;
  }

  private int[] ofType(String type) {
    if (IntStream.range(0, graph.arcCount()).allMatch(arc -> admits(arc, type))) {
      return overAllLanes;
    }
    barsTypes = true;
    return number(new MaskSubgraph<>(graph.asGraph(), node -> false, arc -> !admits(arc, type)));
  }

  private boolean admits(int arc, String type) {
    return graph.lanes(arc).stream().anyMatch(lane -> lane.admits(type));
  }

  private static int[] number(Graph<Integer, Integer> ways) {
    int[] numbers = new int[ways.vertexSet().size()];
    List<Set<Integer>> parts =
        new KosarajuStrongConnectivityInspector<>(ways).stronglyConnectedSets();
    for (int index = 0; index < parts.size(); index++) {
      for (int node : parts.get(index)) {
        numbers[node] = index;
      }
    }
    return numbers;
  }
}
