package io.yardmaster.gateway;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.SiteState;
import java.util.Comparator;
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

  /** How many loads are aboard before the unfinished steps. The ledger counts released ones too. */
  int loadsAboard() {
    int loads = site.orders().aboard(number).size();
    for (long step = steps().finished(); step < steps().released(); step++) {
      StopId stop = steps().step(step).stop();
      if (stop != null && stop.kind() != StopKind.VISIT) {
        loads += stop.kind() == StopKind.PICKUP ? -1 : 1;
      }
    }
    return loads;
  }
}
