package io.yardmaster.path.state;

import io.yardmaster.model.graph.Distances;
import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.graph.internal.DistanceBudget;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Each vehicle's least travel times on an empty site, in milliseconds, as planners estimate them.
 *
 * <p>A closed lane or a stopped vehicle adds to the cost of the way through it about as much as it
 * has yet to last. So vehicles go round a long disruption, sit out a short one, and still have a
 * way where there is no other. Not thread-safe.
 */
public final class TravelTimes {
  /** What the way through a broken-down vehicle is charged; also the most that any is. */
  public static final int BLOCKED_MILLIS = 1 << 22;

  // Shorter disruptions are not worth forgetting every distance for.
  private static final int IGNORED_MILLIS = 1 << 13;

  private final SiteState site;
  private final SiteGraph graph;
  private final int[] classOf;
  private final int[][] moveMillis;
  private final Distances[] distances;

  private int[] surcharges;
  private long seenDisruptions;
  private boolean disrupted;
  private int version;

  /** All instances in a process keep their distances within one share of the heap. */
  public TravelTimes(SiteState site) {
    this.site = site;
    graph = site.graph();
    Map<Mobility, Integer> classes = new LinkedHashMap<>();
    classOf = new int[graph.vehicleCount()];
    Arrays.setAll(
        classOf,
        vehicle -> classes.computeIfAbsent(graph.mobility(vehicle), kind -> classes.size()));
    moveMillis = classes.keySet().stream().map(Mobility::moveMillis).toArray(int[][]::new);

    surcharges = new int[graph.arcCount()];
    distances = new Distances[classes.size()];
    forgetDistances();
  }

  /** Vehicles of one speed and type share one instance, until {@link #version} changes. */
  public Distances of(int vehicle) {
    return distances[classOf[vehicle]];
  }

  /** How long each arc really takes the vehicle, with no surcharge. The array is shared. */
  public int[] moveMillis(int vehicle) {
    return moveMillis[classOf[vehicle]];
  }

  /** Rises when distances change. */
  public int version() {
    return version;
  }

  /** Takes in the disruptions as they stand now. Call it once a round. */
  public void refresh(double now) {
    Disruptions disruptions = site.disruptions();
    if (!disrupted
        && disruptions.version() == seenDisruptions
        && site.batteries().vehicles().noneMatch(site::isOutOfAction)) {
      return;
    }
    seenDisruptions = disruptions.version();
    int[] atPlace = new int[graph.placeCount()];
    for (int vehicle = 0; vehicle < classOf.length; vehicle++) {
      int node = site.table().of(vehicle).anchor();
      int surcharge = surcharge(site.stoppedUntil(vehicle) - now);
      if (graph.capacity(node) == 1) {
        atPlace[node] = Math.max(atPlace[node], surcharge);
      }
      for (int rival : graph.rivals(node)) {
        atPlace[rival] = Math.max(atPlace[rival], surcharge);
      }
    }
    int[] current = new int[graph.arcCount()];
    disrupted = false;
    for (int arc = 0; arc < current.length; arc++) {
      int closed = surcharge(disruptions.closedUntil(graph.link(arc)) - now);
      current[arc] =
          Math.max(closed, Math.max(atPlace[graph.head(arc)], atPlace[graph.linkPlace(arc)]));
      disrupted |= current[arc] > 0;
    }
    if (!Arrays.equals(current, surcharges)) {
      surcharges = current;
      forgetDistances();
    }
  }

  /**
   * Rounded down to a power of two, so that a disruption changes the distances only a few times.
   */
  private static int surcharge(double secondsLeft) {
    int millis = (int) Math.min(BLOCKED_MILLIS, secondsLeft * 1000);
    return millis < IGNORED_MILLIS ? 0 : Integer.highestOneBit(millis);
  }

  private void forgetDistances() {
    for (int index = 0; index < distances.length; index++) {
      int[] costs = moveMillis[index].clone();
      Arrays.setAll(costs, arc -> costs[arc] + surcharges[arc]);
      distances[index] = new Distances(graph, costs, DistanceBudget.OF_PROCESS);
    }
    version++;
  }
}
