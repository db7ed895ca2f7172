package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.Distances;
import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;

/**
 * Estimates travel times on a site too large for a distance field to every stop. The way from a to
 * b is at least as long as it brings one nearer to any landmark (Goldberg and Harrelson, 2005).
 * With landmarks all round the edge, that is close to the truth.
 */
final class Landmarks {
  private static final int COUNT = 8;

  private final int[] millis;

  /** Each landmark is the node farthest from those before it. */
  Landmarks(SiteGraph graph, Distances distances, int from) {
    millis = new int[graph.nodeCount() * COUNT];
    int[] toNearest = new int[graph.nodeCount()];
    Arrays.setAll(toNearest, distances.to(from)::from);
    for (int index = 0; index < COUNT; index++) {
      int landmark = from;
      for (int node = 0; node < toNearest.length; node++) {
        if (graph.component(node) == graph.component(from)
            && toNearest[node] > toNearest[landmark]) {
          landmark = node;
        }
      }
      DistanceField field = distances.to(landmark);
      for (int node = 0; node < toNearest.length; node++) {
        millis[node * COUNT + index] = field.from(node);
        toNearest[node] =
            Math.min(index == 0 ? Integer.MAX_VALUE : toNearest[node], field.from(node));
      }
    }
  }

  int millis(int from, int to) {
    int most = 0;
    for (int index = 0; index < COUNT; index++) {
      most = Math.max(most, millis[from * COUNT + index] - millis[to * COUNT + index]);
    }
    return most;
  }
}
