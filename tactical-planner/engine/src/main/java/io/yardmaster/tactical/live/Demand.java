package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Role;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How likely the next order is to begin at each node: a blend of where recent orders did, and of
 * all stations alike. The blend follows whichever of the two has predicted new orders better, so
 * that chance is not taken for a pattern.
 */
final class Demand {
  private static final int MIN_REMEMBERED = 1000;
  private static final double LEARNING_RATE = 0.03;
  private static final double LEAST_SHARE = 0.02;

  private final int[] stations;
  private final boolean[] isStation;
  private final int[] recent;
  private final int[] counts;
  private int size;
  private int next;
  private double recentShare = 0.2;

  Demand(SiteGraph graph) {
    isStation = new boolean[graph.nodeCount()];
    stations =
        IntStream.range(0, isStation.length)
            .filter(node -> graph.site().nodes().get(node).has(Role.STATION))
            .toArray();
    Arrays.stream(stations).forEach(node -> isStation[node] = true);
    recent = new int[Math.max(MIN_REMEMBERED, 4 * stations.length)];
    counts = new int[isStation.length];
  }

  void add(int node) {
    if (size > 0) {
      double explained = isStation[node] ? recentShare * counts[node] / size / chance(node) : 1;
      recentShare += LEARNING_RATE * (explained - recentShare);
      recentShare = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, recentShare));
    }
    if (size == recent.length) {
      counts[recent[next]]--;
    } else {
      size++;
    }
    counts[node]++;
    recent[next] = node;
    next = (next + 1) % recent.length;
  }

  double chance(int node) {
    double seen = counts[node] == 0 ? 0 : recentShare * counts[node] / size;
    return isStation[node] ? seen + (1 - recentShare) / stations.length : seen;
  }

  /** Where one of the recent orders began; -1 if there has been none. */
  int draw(SplittableRandom random) {
    return size == 0 ? -1 : recent[random.nextInt(size)];
  }
}
