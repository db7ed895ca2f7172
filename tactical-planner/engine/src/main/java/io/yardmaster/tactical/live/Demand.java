package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where the next order may begin: the first stops of recent orders. Until enough have come, an even
 * draw of the site's stations stands in for them.
 */
final class Demand {
  private static final int MIN_SAMPLES = Integer.getInteger("samples", 400);
  private static final int SAMPLES_PER_VEHICLE = 4;

  private final int[] nodes;
  private int size;
  private int next;

  Demand(SiteGraph graph, long seed) {
    nodes = new int[Math.max(MIN_SAMPLES, SAMPLES_PER_VEHICLE * graph.vehicleCount())];
    List<Integer> stations =
        IntStream.range(0, graph.nodeCount())
            .filter(node -> graph.site().nodes().get(node).has(Role.STATION))
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(stations, new Random(seed));
    stations.stream().limit(nodes.length).forEach(this::add);
  }

  void add(int node) {
    nodes[next] = node;
    next = (next + 1) % nodes.length;
    size = Math.min(size + 1, nodes.length);
  }

  int size() {
    return size;
  }

  int node(int sample) {
    return nodes[sample];
  }
}
