package io.yardmaster.operational.timetable;

import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.Distances;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Role;
import io.yardmaster.path.state.Batteries;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How long a vehicle must be left on its charger before it can make way for another: until it could
 * drive to the next parking place and back without touching its floor. One that was pushed off
 * sooner might run flat in the aisle, and bar it for good.
 */
final class ChargerStay {
  // Where the next place is far off, others do not wait for a full charge.
  private static final double MOST_SHARE = 0.5;

  private record Key(int vehicle, int charger) {}

  private final Situation situation;
  private final SiteGraph graph;
  private final Map<Key, Double> metresAside = new HashMap<>();

  ChargerStay(Situation situation) {
    this.situation = situation;
    graph = situation.graph();
  }

  /** From now; 0 if the vehicle has enough, or will not be on a charger. */
  double secondsLeft(int vehicle, double now) {
    Batteries batteries = situation.site().batteries();
    int anchor = situation.anchor(vehicle);
    if (!batteries.has(vehicle) || !graph.site().nodes().get(anchor).has(Role.CHARGER)) {
      return 0;
    }
    Battery battery = batteries.of(vehicle);
    double metres = 2 * metresAside.computeIfAbsent(new Key(vehicle, anchor), this::toNextPlace);
    double needed =
        battery.floor() + Math.min(metres / battery.range(), MOST_SHARE * (1 - battery.floor()));
    return Math.max(0, needed - batteries.levelAtAnchor(vehicle, now)) * battery.chargeSeconds();
  }

  /** It follows the way from that place to the charger, whose distances are at hand. */
  private double toNextPlace(Key key) {
    Distances distances = situation.distances(key.vehicle());
    DistanceField field = distances.to(key.charger());
    int node =
        IntStream.range(0, graph.nodeCount())
            .filter(
                other -> other != key.charger() && field.from(other) < DistanceField.UNREACHABLE)
            .filter(other -> graph.site().nodes().get(other).has(Role.PARKING))
            .reduce((one, other) -> field.from(other) < field.from(one) ? other : one)
            .orElse(-1);
    double metres = node < 0 ? Double.POSITIVE_INFINITY : 0;
    for (int arc = node < 0 ? -1 : distances.nextArc(node, field);
        arc >= 0;
        arc = distances.nextArc(graph.head(arc), field)) {
      metres += graph.mobility(key.vehicle()).metres(arc);
    }
    return metres;
  }
}
