package io.yardmaster.gateway;

import static java.util.Objects.requireNonNull;

import io.yardmaster.gateway.vda.Action;
import io.yardmaster.gateway.vda.Dialect;
import io.yardmaster.gateway.vda.VehicleOrder;
import io.yardmaster.gateway.vda.VehicleOrder.Waypoint;
import io.yardmaster.gateway.vda.VehicleState;
import io.yardmaster.gateway.vda.VehicleState.Position;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import java.util.ArrayList;
import java.util.List;

/** Turns a vehicle's steps into orders: released moves are the base, and later ones the horizon. */
record OrderWriter(VehicleLog log, Dialect dialect, VehicleState state) {
  /** A new order for the moves before {@code baseEnd}, from where the vehicle stands. */
  VehicleOrder run(String attempt, long baseEnd, boolean betweenNodes) {
    long first = log.steps().finished();
    Waypoint start = betweenNodes ? startReaching(first) : waypoint(first);
    return moves(OrderName.ofRun(first).id(attempt), 0, 0, start, first, baseEnd);
  }

  /** An update of the vehicle's run, stitched on where its base ends. */
  VehicleOrder extension(long stitch, long baseEnd) {
    long first = requireNonNull(OrderName.parse(state.orderId())).firstStep();
    long update = state.orderUpdate() + 1;
    return moves(state.orderId(), update, 2 * (stitch - first), waypoint(stitch), stitch, baseEnd);
  }

  /** A stop is an order of its own, so that a vehicle whose action fails has nowhere to go. */
  VehicleOrder stop(String attempt, StopId stop, Action action) {
    long step = log.steps().finished();
    String id = OrderName.ofStop(step, stop).id(attempt);
    return new VehicleOrder(id, 0, 0, 1, List.of(waypoint(step)), List.of(), action);
  }

  private VehicleOrder moves(
      String id, long update, long sequence, Waypoint start, long from, long baseEnd) {
    long end =
        log.endOfMoves(baseEnd, Math.min(log.steps().reserved(), baseEnd + dialect.horizon()));
    List<Waypoint> nodes = new ArrayList<>(List.of(start));
    List<Lane> lanes = new ArrayList<>();
    for (long step = from; step < end; step++) {
      nodes.add(waypoint(step + 1));
      lanes.add(log.laneOf(step));
    }
    return new VehicleOrder(id, update, sequence, (int) (baseEnd - from) + 1, nodes, lanes, null);
  }

  /** The node that the vehicle has left, made wide enough to count as still under it. */
  private Waypoint startReaching(long step) {
    Waypoint node = waypoint(step);
    Position position = state.position();
    double away =
        position == null
            ? state.metresSinceLastNode()
            : Math.hypot(position.x() - node.x(), position.y() - node.y());
    return new Waypoint(
        node.id(), node.x(), node.y(), node.map(), away + dialect.tolerance(), null);
  }

  private Waypoint waypoint(long step) {
    Node node = log.nodeBefore(step);
    return new Waypoint(
        node.id(),
        node.x(),
        node.y(),
        mapOf(node),
        dialect.tolerance(),
        dialect.thetaAt(node.id()));
  }

  private String mapOf(Node node) {
    if (node.map() != null) {
      return node.map();
    }
    Position position = state.position();
    return position == null || position.map().isEmpty() ? log.graph().site().id() : position.map();
  }
}
