package io.yardmaster.tactical.live;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.Distances;
import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.path.state.TravelTimes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The closed lanes and stopped vehicles that will last a while, and how long they would keep a
 * vehicle standing. {@link TravelTimes} only charges for them, roughly, which serves to choose a
 * way but not to tell a time.
 */
final class Barriers {
  /** A shorter wait is ordinary traffic. */
  static final double NOTABLE_SECONDS = 10;

  private static final int NOBODY = -1;

  /**
   * A drive on the way that its vehicle would take.
   *
   * @param waiting at barriers; infinite behind one whose end is not known
   * @param cause the first barrier that is waited for, in words
   */
  record Passage(double driving, double waiting, @Nullable String cause) {}

  private final SiteState site;
  private final SiteGraph graph;
  private final TravelTimes travelTimes;

  // By place, the stopped vehicle that keeps it barred longest.
  private final int[] blockers;
  private final Map<Mobility, OpenRegions> regions = new HashMap<>();
  private BitSet barredArcs = new BitSet();
  private long seenDisruptions;
  private int version;

  Barriers(SiteState site, TravelTimes travelTimes) {
    this.site = site;
    this.travelTimes = travelTimes;
    graph = site.graph();
    blockers = new int[graph.placeCount()];
  }

  /** Rises whenever a barrier comes, goes, or is prolonged. */
  int version() {
    return version;
  }

  boolean areAny() {
    return !barredArcs.isEmpty();
  }

  boolean bars(int arc) {
    return barredArcs.get(arc);
  }

  void refresh(double now) {
    boolean disrupted = seenDisruptions != site.disruptions().version();
    if (!disrupted && !areAny() && site.batteries().vehicles().noneMatch(site::isOutOfAction)) {
      return;
    }
    seenDisruptions = site.disruptions().version();
    findBlockers(now);
    BitSet barred = new BitSet();
    for (int arc = 0; arc < graph.arcCount(); arc++) {
      barred.set(arc, opensAt(arc, NOBODY) > now + (bars(arc) ? 0 : NOTABLE_SECONDS));
    }
    if (!barred.equals(barredArcs) || (disrupted && areAny())) {
      barredArcs = barred;
      regions.clear();
      version++;
    }
  }

  private void findBlockers(double now) {
    Arrays.fill(blockers, NOBODY);
    for (int vehicle = 0; vehicle < graph.vehicleCount(); vehicle++) {
      if (site.stoppedUntil(vehicle) > now) {
        int node = site.table().of(vehicle).anchor();
        if (graph.capacity(node) == 1) {
          blockers[node] = longerStopped(blockers[node], vehicle);
        }
        for (int rival : graph.rivals(node)) {
          blockers[rival] = longerStopped(blockers[rival], vehicle);
        }
      }
    }
  }

  /** Whether a way with no barrier surely leads there. If not, one still may. */
  boolean isSurelyOpen(int vehicle, int from, int to) {
    return !areAny()
        || regions
            .computeIfAbsent(
                graph.mobility(vehicle), kind -> new OpenRegions(graph, kind, barredArcs))
            .join(from, to);
  }

  /** Whether a vehicle that set off then would get there with no notable wait. */
  boolean isOpen(int vehicle, int from, int to, double start) {
    return isSurelyOpen(vehicle, from, to)
        || passage(vehicle, from, to, start).waiting() < NOTABLE_SECONDS;
  }

  /** It takes a search from the target, and a walk along the way. */
  Passage passage(int vehicle, int from, int to, double start) {
    Distances distances = travelTimes.of(vehicle);
    DistanceField field = distances.to(to);
    double driving = 0;
    double waiting = 0;
    String cause = null;
    for (int node = from; node != to; ) {
      int arc = field.from(node) < DistanceField.UNREACHABLE ? distances.nextArc(node, field) : -1;
      if (arc < 0) {
        return new Passage(Double.POSITIVE_INFINITY, waiting, cause);
      }
      driving += Millis.toSeconds(graph.crossMillis(node));
      double needed = bars(arc) ? opensAt(arc, vehicle) - start - driving : 0;
      if (needed > waiting) {
        waiting = needed;
        cause = cause == null ? describe(arc, vehicle) : cause;
      }
      driving += Millis.toSeconds(travelTimes.moveMillis(vehicle)[arc]);
      node = graph.head(arc);
    }
    return new Passage(driving, waiting, cause);
  }

  private double opensAt(int arc, int forVehicle) {
    return Math.max(closedUntil(arc), stoppedUntil(blockerOf(arc, forVehicle)));
  }

  private String describe(int arc, int forVehicle) {
    int blocker = blockerOf(arc, forVehicle);
    if (closedUntil(arc) >= stoppedUntil(blocker)) {
      return "the lane between %s and %s is closed%s"
          .formatted(
              graph.nodeId(graph.tail(arc)),
              graph.nodeId(graph.head(arc)),
              until(closedUntil(arc)));
    }
    String trouble = Double.isInfinite(stoppedUntil(blocker)) ? "is out of action" : "is stalled";
    return "vehicle %s %s on node %s%s"
        .formatted(
            graph.vehicleId(blocker),
            site.disruptions().isBroken(blocker) ? "has broken down" : trouble,
            graph.nodeId(site.table().of(blocker).anchor()),
            until(stoppedUntil(blocker)));
  }

  private static String until(double time) {
    return Double.isFinite(time) ? " until " + Quote.number(time) : "";
  }

  private int blockerOf(int arc, int forVehicle) {
    int ahead = blockers[graph.head(arc)];
    int beside = blockers[graph.linkPlace(arc)];
    return longerStopped(
        ahead == forVehicle ? NOBODY : ahead, beside == forVehicle ? NOBODY : beside);
  }

  private int longerStopped(int one, int other) {
    return stoppedUntil(one) >= stoppedUntil(other) ? one : other;
  }

  private double stoppedUntil(int vehicle) {
    return vehicle == NOBODY ? 0 : site.stoppedUntil(vehicle);
  }

  private double closedUntil(int arc) {
    return site.disruptions().closedUntil(graph.link(arc));
  }
}
