package io.yardmaster.operational.window;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Node;
import java.util.SplittableRandom;

/**
 * Chooses among equally good moves. Each draw likes some compass headings better than others, since
 * a fresh toss at every node would nearly always end up on the diagonal, and miss the other ways.
 */
final class Whim {
  private final byte[] headings;
  // A byte for each of eight headings.
  private long likings;
  private long state;

  Whim(SiteGraph graph, long seed) {
    headings = new byte[graph.arcCount()];
    for (int arc = 0; arc < headings.length; arc++) {
      Node from = graph.site().nodes().get(graph.tail(arc));
      Node to = graph.site().nodes().get(graph.head(arc));
      double angle = StrictMath.atan2(to.y() - from.y(), to.x() - from.x());
      headings[arc] = (byte) (Math.round(angle / (Math.PI / 4)) & 7);
    }
    state = new SplittableRandom(seed).nextLong() | 1;
  }

  void draw() {
    likings = next();
  }

  /** From 0 for the best liked, and below 64. */
  int dislike(int arc) {
    return ((int) (likings >>> (8 * headings[arc])) & 31) + (int) (next() >>> 60);
  }

  private long next() {
    state ^= state << 13;
    state ^= state >>> 7;
    state ^= state << 17;
    return state;
  }
}
