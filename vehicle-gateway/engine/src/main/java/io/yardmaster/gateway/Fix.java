package io.yardmaster.gateway;

import io.yardmaster.gateway.vda.VehicleState;
import io.yardmaster.gateway.vda.VehicleState.NodeState;
import io.yardmaster.gateway.vda.VehicleState.Position;
import io.yardmaster.model.order.StopId;
import java.util.stream.LongStream;

/**
 * A vehicle's state, read against the steps released to it. This is the only source of the progress
 * that frees nodes.
 *
 * @param mark the progress that the state proves, counted as in {@link VehicleLog}
 * @param baseEnd the first step that its order does not let it make
 */
record Fix(Kind kind, long mark, long baseEnd) {
  enum Kind {
    /** It is on its released steps, and either idle or carrying out an order for them. */
    ON_COURSE,
    /** It is busy with an order that is not for its released steps. */
    FOREIGN_ORDER,
    /** It is busy with our order, and reports a node that is not in it. */
    WRONG_NODE,
    /** It is idle, but not on its released steps. */
    ASTRAY
  }

  static Fix of(VehicleState state, VehicleLog log, double tolerance) {
    OrderName order = OrderName.parse(state.orderId());
    long passed = order != null && order.isRun() ? passed(state, order, log) : -1;
    if (state.idle()) {
      long finished = log.steps().finished();
      Fix fix = ofIdle(state, log, Math.max(passed, finished), tolerance);
      // Steps count from 0 again for a vehicle that is added anew, so its old order may seem to
      // fit.
      return fix.kind == Kind.ASTRAY ? ofIdle(state, log, finished, tolerance) : fix;
    }
    if (order == null) {
      return without(Kind.FOREIGN_ORDER, log);
    } else if (!order.isRun()) {
      StopId stop = log.nextStop();
      boolean serving =
          stop != null && order.equals(OrderName.ofStop(log.steps().finished(), stop));
      boolean over = state.nodes().isEmpty() && order.firstStep() < log.steps().finished();
      return without(serving || over ? Kind.ON_COURSE : Kind.FOREIGN_ORDER, log);
    } else if (passed < 0) {
      boolean given = stepsTo(state.lastNode(), log, log.steps().finished()) >= 0;
      boolean behind = order.stepsAt(state.lastSequence()) < log.steps().finished();
      boolean left = behind && state.nodes().isEmpty();
      return without(given || left ? Kind.FOREIGN_ORDER : Kind.WRONG_NODE, log);
    }
    return ofRun(state, order, log, passed);
  }

  /** How many steps a run has finished, or -1 if that does not fit the log. */
  private static long passed(VehicleState state, OrderName run, VehicleLog log) {
    long next = state.nodes().stream().mapToLong(NodeState::sequence).min().orElse(Long.MAX_VALUE);
    long last = state.lastSequence();
    // Until it has taken the first node of an order, a vehicle names the last node of the old one.
    // An update of a finished order may list the stitching node again.
    if (last >= next && !(last == next && state.orderUpdate() > 0)) {
      boolean atStart = next == 0 || isReleased(log, run.firstStep(), state.lastNode());
      return atStart && run.firstStep() == log.steps().finished() ? run.firstStep() : -1;
    }
    return last % 2 == 0 && isReleased(log, run.stepsAt(last), state.lastNode())
        ? run.stepsAt(last)
        : -1;
  }

  private static Fix ofRun(VehicleState state, OrderName run, VehicleLog log, long passed) {
    long baseEnd = passed;
    for (NodeState node : state.nodes()) {
      long steps = run.stepsAt(node.sequence());
      if (node.released() && steps > passed) {
        if (!isReleased(log, steps, node.id())) {
          return without(Kind.FOREIGN_ORDER, log);
        }
        baseEnd = Math.max(baseEnd, steps);
      }
    }
    return new Fix(Kind.ON_COURSE, 2 * passed + (baseEnd > passed ? 1 : 0), baseEnd);
  }

  /**
   * After a cancel, a reboot or manual driving, the last node may be out of date. So the position
   * decides, where there is one. Of several places that fit, the first frees the least.
   */
  private static Fix ofIdle(VehicleState state, VehicleLog log, long from, double tolerance) {
    Position position = state.position();
    long end = log.endOfReleasedMoves();
    if (position == null) {
      long steps = stepsTo(state.lastNode(), log, from);
      boolean beyond = steps < end && state.metresSinceLastNode() > tolerance;
      return steps < 0 ? without(Kind.ASTRAY, log) : standing(steps, beyond);
    }
    if (position.known()) {
      for (long steps = from; steps <= end; steps++) {
        if (Spot.metresTo(position, log.nodeBefore(steps)) <= tolerance) {
          return standing(steps, false);
        }
      }
      for (long step = from; step < end; step++) {
        double length = log.lengthOf(log.laneOf(step), step);
        if (Spot.isBetween(
            position, log.nodeBefore(step), log.nodeBefore(step + 1), length, tolerance)) {
          return standing(step, true);
        }
      }
    }
    return without(Kind.ASTRAY, log);
  }

  private static long stepsTo(String node, VehicleLog log, long from) {
    return LongStream.rangeClosed(from, log.endOfReleasedMoves())
        .filter(steps -> log.nodeBefore(steps).id().equals(node))
        .findFirst()
        .orElse(-1);
  }

  private static boolean isReleased(VehicleLog log, long steps, String node) {
    return steps >= log.steps().finished()
        && steps <= log.endOfReleasedMoves()
        && log.nodeBefore(steps).id().equals(node);
  }

  private static Fix standing(long steps, boolean onNextLane) {
    return new Fix(Kind.ON_COURSE, 2 * steps + (onNextLane ? 1 : 0), steps);
  }

  /** With no news of progress. */
  private static Fix without(Kind kind, VehicleLog log) {
    return new Fix(kind, log.mark(), log.steps().finished());
  }

  /** Whether it has set off from the node of its last finished step. */
  boolean isUnderWay() {
    return mark % 2 == 1;
  }
}
