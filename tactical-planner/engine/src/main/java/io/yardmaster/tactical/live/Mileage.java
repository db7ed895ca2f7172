package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.Distances;
import io.yardmaster.model.graph.Mobility;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.path.state.TravelTimes;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** How many metres vehicles drive on their quickest ways, and how far the chargers are. */
final class Mileage {
  private static final int MOST_REMEMBERED = 200_000;
  // A charger is not worth waiting for if a breakdown or a closure bars the way for longer.
  private static final int LONGEST_HOLDUP_MILLIS = 300_000;

  private final SiteGraph graph;
  private final TravelTimes travelTimes;
  private final TravelTimes undisturbed;
  private final Map<Leg, Double> known = new HashMap<>();
  private int version;

  private record Leg(Mobility mobility, int from, int to) {}

  Mileage(SiteGraph graph, TravelTimes travelTimes, TravelTimes undisturbed) {
    this.undisturbed = undisturbed;
    this.graph = graph;
    this.travelTimes = travelTimes;
  }

  /** As {@link SiteGraph#chargersFor}, but those that are barred for long count only if all are. */
  IntStream chargersFor(int vehicle, int node) {
    int[] joined = graph.chargersFor(vehicle, node).toArray();
    int[] open =
        IntStream.of(joined).filter(charger -> !isBarred(vehicle, node, charger)).toArray();
    return IntStream.of(open.length > 0 ? open : joined);
  }

  private boolean isBarred(int vehicle, int from, int to) {
    int millis = travelTimes.of(vehicle).to(to).from(from);
    return millis > LONGEST_HOLDUP_MILLIS
        && millis - undisturbed.of(vehicle).to(to).from(from) > LONGEST_HOLDUP_MILLIS;
  }

  /** Infinite if there is no way. */
  double metres(int vehicle, int from, int to) {
    if (version != travelTimes.version() || known.size() > MOST_REMEMBERED) {
      version = travelTimes.version();
      known.clear();
    }
    return known.computeIfAbsent(
        new Leg(graph.mobility(vehicle), from, to), leg -> walk(vehicle, leg));
  }

  private double walk(int vehicle, Leg leg) {
    Distances distances = travelTimes.of(vehicle);
    DistanceField field = distances.to(leg.to());
    double metres = 0;
    for (int node = leg.from(); node != leg.to(); ) {
      int arc = field.from(node) < DistanceField.UNREACHABLE ? distances.nextArc(node, field) : -1;
      if (arc < 0) {
        return Double.POSITIVE_INFINITY;
      }
      metres += leg.mobility().metres(arc);
      node = graph.head(arc);
    }
    return metres;
  }

  /** To the nearest charger; 0 if there is none to keep charge for. */
  double toCharger(int vehicle, int from) {
    return chargersFor(vehicle, from)
        .mapToDouble(charger -> metres(vehicle, from, charger))
        .min()
        .orElse(0);
  }
}
