package io.yardmaster.gateway;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the site's log says of one vehicle.
 *
 * <p>Progress is counted in <em>marks</em>: mark 2n means that n steps are finished, and mark 2n +
 * 1 that the next one has started.
 */
record VehicleLog(SiteState site, int number) {
  SiteGraph graph() {
    return site.graph();
  }

  Vehicle vehicle() {
    return graph().site().vehicles().get(number);
  }

  Itinerary steps() {
    return site.table().of(number);
  }

  long mark() {
    return steps().started() + steps().finished();
  }

  /** Where it stands before this step. */
  Node nodeBefore(long step) {
    return graph().site().nodes().get(steps().nodeBefore(step));
  }

  /** The lane of a move: the quickest that admits the vehicle. */
  Lane laneOf(long step) {
    Vehicle vehicle = vehicle();
    return graph().lanes(arcOf(step)).stream()
        .filter(lane -> lane.admits(vehicle.type()))
        .min(
            Comparator.comparingDouble(
                lane ->
                    lengthOf(lane, step)
                        / Math.min(
                            vehicle.speed(),
                            Objects.requireNonNullElse(lane.maxSpeed(), vehicle.speed()))))
        .orElseThrow();
  }

  double lengthOf(Lane lane, long step) {
    return Objects.requireNonNullElse(
        lane.length(), nodeBefore(step).straightLineTo(nodeBefore(step + 1)));
  }

  int arcOf(long step) {
    return graph().arc(steps().nodeBefore(step), steps().nodeAfter(step));
  }

  /** The first unfinished step that is not a released move. */
  long endOfReleasedMoves() {
    return endOfMoves(steps().finished(), steps().released());
  }

  /** The first step from {@code from} on that is not a move, or else {@code limit}. */
  long endOfMoves(long from, long limit) {
    long step = from;
    while (step < limit && steps().step(step).moves()) {
      step++;
    }
    return step;
  }

  /** The stop of the next step to finish, if that is released and is one. */
  @Nullable StopId nextStop() {
    Itinerary steps = steps();
    return steps.finished() < steps.released() ? steps.step(steps.finished()).stop() : null;
  }

  /** The parameters of an unfinished stop, over those of its station. */
  Map<String, Object> parametersOf(StopId id) {
    Order order = site.orders().get(id.order()).order();
    Stop stop = order.stops().get(order.indexOf(id)).stop();
    Station station = graph().stationOf(stop);
    Map<String, Object> parameters =
        new HashMap<>(station == null ? Map.of() : station.parameters());
    parameters.putAll(stop.parameters());
    return parameters;
  }

  /**
   * How many loads are aboard before the unfinished steps: one for each pickup, less one for each
   * delivery. Null if an order splits or merges loads, since a vehicle may count those either way.
   */
  @Nullable Integer loadsAboard() {
    // The ledger counts released stops too.
    Map<OrderRecord, Integer> served = new HashMap<>();
    site.orders().aboard(number).forEach(record -> served.put(record, record.releasedStops()));
    for (long step = steps().finished(); step < steps().released(); step++) {
      StopId stop = steps().step(step).stop();
      if (stop != null) {
        OrderRecord record = site.orders().get(stop.order());
        served.put(record, served.getOrDefault(record, record.releasedStops()) - 1);
      }
    }
    int loads = 0;
    for (Map.Entry<OrderRecord, Integer> begun : served.entrySet()) {
      List<OrderStop> stops = begun.getKey().order().stops();
      if (!handlesAlikeLoads(stops)) {
        return null;
      }
      loads +=
          stops.stream().limit(begun.getValue()).mapToInt(stop -> loadsGainedAt(stop.kind())).sum();
    }
    return loads;
  }

  private static boolean handlesAlikeLoads(List<OrderStop> stops) {
    return stops.stream()
            .filter(stop -> stop.kind() != StopKind.VISIT)
            .map(OrderStop::load)
            .distinct()
            .count()
        <= 1;
  }

  static int loadsGainedAt(StopKind kind) {
    return switch (kind) {
      case PICKUP -> 1;
      case DELIVERY -> -1;
      case VISIT -> 0;
    };
  }
}
