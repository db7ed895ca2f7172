package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.LongHeap;
import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Chooses where vehicles wait once their tours end: out of the way, and near the likely next
 * orders.
 *
 * <p>Each round takes one step of Lloyd's method for k-medians. Every sample of demand goes to the
 * vehicle that could be there first, busy ones included. Each idle vehicle then moves its place
 * toward the median of its samples; one with none tries a place near a badly served sample.
 */
final class Standby {
  private static final int NONE = -1;
  private static final int DESCENT = Integer.getInteger("descent", 3);
  private static final double BUSY = Double.parseDouble(System.getProperty("busy", "1"));

  private final SiteGraph graph;
  private final Workload work;
  private final Tour[] tours;
  private final RestingPlaces resting;
  private final Demand demand;
  private final SplittableRandom random;
  private final int[] places;
  private final int[] claims;
  private final int[] reachedIn;
  private final int[] reachedBy;
  private final int[] firstSample;
  private final LongHeap heap = new LongHeap();
  private final IntPredicate hasRoom;
  private int[] nextSample = new int[0];

  Standby(SiteGraph graph, Workload work, Tour[] tours, long seed) {
    this.graph = graph;
    this.work = work;
    this.tours = tours;
    resting = new RestingPlaces(graph);
    demand = new Demand(graph, seed);
    random = new SplittableRandom(seed);
    places = new int[tours.length];
    firstSample = new int[tours.length];
    claims = new int[graph.nodeCount()];
    reachedIn = new int[claims.length];
    reachedBy = new int[claims.length];
    hasRoom = node -> claims[node] < graph.capacity(node);
    Arrays.fill(places, NONE);
  }

  void noteOrderAt(int node) {
    demand.add(node);
  }

  /** The vehicle's place, or -1 if it may stay anywhere. */
  int placeOf(int vehicle) {
    return places[vehicle];
  }

  /** Gives a place to each vehicle that is idle now, and takes it from the others. */
  void update(IntPredicate isIdle, boolean followsDemand) {
    boolean any = false;
    for (Tour tour : tours) {
      if (!isIdle.test(tour.vehicle)) {
        claim(tour.vehicle, NONE);
      } else if (places[tour.vehicle] == NONE) {
        claim(tour.vehicle, resting.nearest(tour.nodes[0], hasRoom));
      }
      any |= places[tour.vehicle] != NONE;
    }
    if (any && followsDemand && demand.size() > 0) {
      shareOutDemand();
      for (int vehicle = 0; vehicle < tours.length; vehicle++) {
        if (places[vehicle] != NONE && tours[vehicle].size == 0) {
          improve(vehicle);
        }
      }
    }
  }

  private void claim(int vehicle, int node) {
    if (places[vehicle] != NONE) {
      claims[places[vehicle]]--;
    }
    places[vehicle] = node;
    if (node != NONE) {
      claims[node]++;
    }
  }

  /** Dijkstra's search from all vehicles at once, each from where and when it will be free. */
  private void shareOutDemand() {
    Arrays.fill(reachedIn, Integer.MAX_VALUE);
    for (Tour tour : tours) {
      if (tour.available) {
        boolean placed = places[tour.vehicle] != NONE && tour.size == 0;
        int node = placed ? places[tour.vehicle] : tour.nodes[tour.size];
        reach(
            node,
            placed ? 0 : (int) Math.min(1e8, 1000 * BUSY * tour.ends[tour.size]),
            tour.vehicle);
      }
    }
    int[] arcMillis = work.legs.arcMillis();
    while (!heap.isEmpty()) {
      long key = heap.removeLeast();
      int node = (int) key;
      int last = key >> 32 == reachedIn[node] ? graph.firstArc(node + 1) : 0;
      for (int arc = graph.firstArc(node); arc < last; arc++) {
        reach(graph.head(arc), reachedIn[node] + arcMillis[arc], reachedBy[node]);
      }
    }
    Arrays.fill(firstSample, NONE);
    if (nextSample.length < demand.size()) {
      nextSample = new int[2 * demand.size()];
    }
    for (int sample = 0; sample < demand.size(); sample++) {
      int node = demand.node(sample);
      if (reachedIn[node] < Integer.MAX_VALUE) {
        nextSample[sample] = firstSample[reachedBy[node]];
        firstSample[reachedBy[node]] = sample;
      }
    }
  }

  private void reach(int node, int millis, int vehicle) {
    if (millis < reachedIn[node]) {
      reachedIn[node] = millis;
      reachedBy[node] = vehicle;
      heap.add((long) millis << 32 | node);
    }
  }

  private void improve(int vehicle) {
    if (firstSample[vehicle] == NONE) {
      relocate(vehicle);
      return;
    }
    int best = places[vehicle];
    long least = cost(vehicle, best);
    for (int step = 0, from = NONE; step < DESCENT && from != best; step++) {
      from = best;
      for (int arc = graph.firstArc(from); arc < graph.firstArc(from + 1); arc++) {
        int node = graph.head(arc);
        long cost = cost(vehicle, node);
        if (cost < least && hasRoom.test(node) && resting.allows(node) && canReturn(node, from)) {
          least = cost;
          best = node;
        }
      }
    }
    claim(vehicle, best);
  }

  /** Moves to the worse served of two samples, if a free place there would serve it much better. */
  private void relocate(int vehicle) {
    int one = demand.node(random.nextInt(demand.size()));
    int other = demand.node(random.nextInt(demand.size()));
    int target = reachedIn[one] > reachedIn[other] ? one : other;
    if (reachedIn[target] > 0 && canReturn(target, places[vehicle])) {
      int place = resting.nearest(target, hasRoom);
      if (place != NONE && 2L * work.legs.between(place, target) < reachedIn[target]) {
        claim(vehicle, place);
        reachedIn[target] = 0;
      }
    }
  }

  private boolean canReturn(int node, int from) {
    return graph.component(node) == graph.component(from);
  }

  private long cost(int vehicle, int node) {
    long sum = 0;
    for (int sample = firstSample[vehicle]; sample != NONE; sample = nextSample[sample]) {
      sum += work.legs.between(node, demand.node(sample));
    }
    return sum;
  }
}
