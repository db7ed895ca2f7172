package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * What a vehicle would be worth at a place: by how much it would shorten the drive to the next
 * order, given where the other vehicles will be free. Looks at one district at a time.
 */
final class Coverage {
  private static final int RIVALS = 12;
  private static final int MAX_NODES = 1500;
  private static final int MAX_SAMPLES = 128;
  private static final int NONE = -1;

  private final Legs legs;
  private final Demand demand;
  private final Flood district;
  private final int[] firstAtNode;
  private final int[] nextAtNode;
  private final int[] nodeOf;
  private final int[] freeIn;
  private final int[] rivals = new int[64];
  private final int[] sampleNodes = new int[MAX_SAMPLES];
  private final double[] chances = new double[MAX_SAMPLES];
  private final int[] rivalMillis = new int[MAX_SAMPLES];
  private int sampleCount;
  private int innerCount;

  Coverage(SiteGraph graph, Legs legs, Demand demand) {
    this.legs = legs;
    this.demand = demand;
    district = new Flood(graph);
    firstAtNode = new int[graph.nodeCount()];
    nextAtNode = new int[graph.vehicleCount()];
    nodeOf = new int[nextAtNode.length];
    freeIn = new int[nextAtNode.length];
    Arrays.fill(firstAtNode, NONE);
    Arrays.fill(nodeOf, NONE);
  }

  /** Says where and in how many milliseconds a vehicle is free; at node -1 if it is not soon. */
  void expect(int vehicle, int node, int millis) {
    if (nodeOf[vehicle] != NONE) {
      int before = firstAtNode[nodeOf[vehicle]];
      if (before == vehicle) {
        firstAtNode[nodeOf[vehicle]] = nextAtNode[vehicle];
      } else {
        while (nextAtNode[before] != vehicle) {
          before = nextAtNode[before];
        }
        nextAtNode[before] = nextAtNode[vehicle];
      }
    }
    nodeOf[vehicle] = node;
    freeIn[vehicle] = millis;
    if (node != NONE) {
      nextAtNode[vehicle] = firstAtNode[node];
      firstAtNode[node] = vehicle;
    }
  }

  /**
   * Takes the district around a node, out to the nearest dozen other vehicles.
   *
   * @param worst the drive that an order has if none of those is nearer
   */
  void survey(int vehicle, int centre, int worst) {
    int rivalCount = 0;
    district.startAt(centre);
    while (district.hasNext() && rivalCount < RIVALS && district.count() < MAX_NODES) {
      int other = firstAtNode[district.next()];
      for (; other != NONE && rivalCount < RIVALS; other = nextAtNode[other]) {
        rivals[rivalCount] = other;
        rivalCount += other == vehicle ? 0 : 1;
      }
    }
    // Demand at the rim may be nearer to a vehicle outside, so only the inner half counts.
    innerCount = district.hasNext() ? (district.count() + 1) / 2 : district.count();
    int stride = 1 + innerCount / (2 * MAX_SAMPLES);
    sampleCount = 0;
    double pending = 0;
    for (int index = 0, found = 0; index < innerCount && sampleCount < MAX_SAMPLES; index++) {
      int node = district.node(index);
      double chance = demand.chance(node);
      pending += chance;
      if (chance > 0 && ++found % stride == 0) {
        int least = worst;
        for (int rival = 0; rival < rivalCount; rival++) {
          int other = rivals[rival];
          least = Math.min(least, freeIn[other] + legs.between(nodeOf[other], node));
        }
        sampleNodes[sampleCount] = node;
        chances[sampleCount] = pending;
        rivalMillis[sampleCount++] = least;
        pending = 0;
      }
    }
  }

  boolean covers(int node) {
    return district.hasSeen(node);
  }

  /** A node of the district; more likely one near its centre. */
  int draw(SplittableRandom random) {
    return district.node(random.nextInt(1 + random.nextInt(innerCount)));
  }

  /** The expected milliseconds that a vehicle on this node saves the next order in the district. */
  double worth(int node) {
    double sum = 0;
    for (int sample = 0; sample < sampleCount; sample++) {
      int saved = rivalMillis[sample] - legs.between(node, sampleNodes[sample]);
      sum += chances[sample] * Math.max(0, saved);
    }
    return sum;
  }
}
