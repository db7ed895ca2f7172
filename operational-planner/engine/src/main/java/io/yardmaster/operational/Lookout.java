package io.yardmaster.operational;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Deviation;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.StopId;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Holds;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.TimedPath;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.path.state.OrderLedger;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads from a finished timetable which vehicles will be late, and why those that stand do. */
final class Lookout {
  private static final int BLOCKER_HOPS = 32;

  private final Timetable timetable;
  private final Router router;
  private final Map<Integer, String> misfits;
  private final Situation situation;
  private final SiteGraph graph;

  Lookout(Timetable timetable, Router router, Map<Integer, String> misfits) {
    this.timetable = timetable;
    this.router = router;
    this.misfits = misfits;
    situation = timetable.situation();
    graph = situation.graph();
  }

  Message.Outlook outlook(double now) {
    List<Deviation> deviations = new ArrayList<>();
    List<Wait> waits = new ArrayList<>();
    for (int vehicle = 0; vehicle < situation.vehicleCount(); vehicle++) {
      if (situation.isStopped(vehicle)) {
        waits.add(stopped(vehicle));
      } else if (situation.goals(vehicle).stopCount() > 0) {
        addDeviation(vehicle, deviations);
        addWait(vehicle, waits);
      } else if (misfits.containsKey(vehicle)) {
        String node = graph.nodeId(situation.anchor(vehicle));
        waits.add(
            new Wait(graph.vehicleId(vehicle), node, misfits.get(vehicle), null, null, null, true));
      }
    }
    return new Message.Outlook(situation.site().round().round(), now, deviations, waits);
  }

  /** About the first stop that traffic makes late; failing that, about the next one. */
  private void addDeviation(int vehicle, List<Deviation> deviations) {
    Goals goals = situation.goals(vehicle);
    TimedPath path = timetable.path(vehicle);
    int node = situation.anchor(vehicle);
    long alone =
        goals.field(0).from(node) == 0 ? situation.freeAt(vehicle) : situation.leaveAt(vehicle);
    Deviation found = null;
    for (int stop = 0; stop < goals.stopCount() && stop <= path.served(); stop++) {
      alone = Math.max(alone + goals.field(stop).from(node), goals.earliest(stop));
      long planned = Math.max(plannedStart(path, stop), goals.earliest(stop));
      long delay = Math.max(0, planned - alone);
      long lateness = Math.max(0, planned - goals.latest(stop));
      if (lateness > 0 || (stop == 0 && delay > 0)) {
        String id = graph.vehicleId(vehicle);
        found =
            new Deviation(id, goals.id(stop), Millis.toSeconds(delay), Millis.toSeconds(lateness));
      }
      if (lateness > 0) {
        break;
      }
      alone += goals.duration(stop);
      node = goals.node(stop);
    }
    if (found != null) {
      deviations.add(found);
    }
  }

  /** For the first stop beyond the path, as if nothing were in the way from its end. */
  private long plannedStart(TimedPath path, int stop) {
    for (int step = 0, served = 0; step < path.size(); step++) {
      if (!path.moves(step) && served++ == stop) {
        return path.start(step);
      }
    }
    return (long) path.leaveAt()
        + situation.goals(path.vehicle()).field(stop).from(path.lastNode());
  }

  private Wait stopped(int vehicle) {
    SiteState site = situation.site();
    double until = site.disruptions().stoppedUntil(vehicle);
    String reason;
    if (site.disruptions().isBroken(vehicle)) {
      reason = "it has broken down";
    } else if (Double.isInfinite(until)) {
      reason = "it is being removed";
    } else {
      reason = site.isOutOfAction(vehicle) ? "its battery is flat" : "it is stalled until " + until;
    }
    return wait(vehicle, reason, -1, -1, null);
  }

  private void addWait(int vehicle, List<Wait> waits) {
    Goals goals = situation.goals(vehicle);
    TimedPath path = timetable.path(vehicle);
    StopId stop = goals.id(0);
    if (goals.node(0) == situation.anchor(vehicle) && situation.freeAt(vehicle) == 0) {
      OrderLedger ledger = situation.site().orders();
      String earlier = ledger.unfinishedPredecessor(ledger.get(stop.order()).order());
      if (earlier != null) {
        waits.add(wait(vehicle, "order " + earlier + " must finish first", -1, -1, earlier));
      } else if (goals.earliest(0) >= situation.tick()) {
        String opens = "the " + stop + " may not start before ";
        waits.add(wait(vehicle, opens + situation.toClock(goals.earliest(0)), -1, -1, null));
      }
    } else if (router.isStuck(vehicle)
        || (situation.leaveAt(vehicle) == 0
            && (path.size() == 0 || path.start(0) >= situation.tick()))) {
      waits.add(obstacleAhead(vehicle));
    }
  }

  /** The first closed lane or other vehicle on the way that the vehicle would take alone. */
  private Wait obstacleAhead(int vehicle) {
    Goals goals = situation.goals(vehicle);
    String goal = "the " + goals.id(0) + " at node " + graph.nodeId(goals.node(0));
    String stuck = router.isStuck(vehicle) ? "no way to " + goal + " can be cleared; " : "";
    int node = situation.anchor(vehicle);
    for (int hop = 0; hop < BLOCKER_HOPS; hop++) {
      int arc = situation.distances(vehicle).nextArc(node, goals.field(0));
      if (arc < 0) {
        break;
      }
      node = graph.head(arc);
      String ahead = graph.nodeId(node);
      if (situation.isClosed(arc)) {
        String lane = "the lane from " + graph.nodeId(graph.tail(arc)) + " to " + ahead;
        return wait(vehicle, stuck + lane + " is closed", -1, node, null);
      }
      int on = firstOtherOn(node, vehicle);
      int other = on >= 0 ? on : timetable.stayingBeside(arc, candidate -> candidate != vehicle);
      if (other >= 0 && situation.needsItsCharger(other)) {
        String reason = "vehicle " + graph.vehicleId(other) + " must charge before it can make way";
        return new Wait(
            graph.vehicleId(vehicle),
            graph.nodeId(situation.anchor(vehicle)),
            reason,
            graph.vehicleId(other),
            ahead,
            null,
            false);
      } else if (other >= 0) {
        String reason = "it waits behind vehicle " + graph.vehicleId(other) + " for node " + ahead;
        return wait(vehicle, stuck + reason, other, node, null);
      }
    }
    return wait(vehicle, stuck + "it waits for its turn to drive to " + goal, -1, -1, null);
  }

  private int firstOtherOn(int node, int vehicle) {
    int reported = situation.reportedOn(node);
    if (reported >= 0 && reported != vehicle) {
      return reported;
    }
    int[] spans = timetable.holds().held(node);
    for (int at = Holds.FIRST; at < spans[0]; at += Holds.SPAN) {
      if (spans[at + 2] != vehicle) {
        return spans[at + 2];
      }
    }
    return -1;
  }

  private Wait wait(int vehicle, String reason, int behind, int node, @Nullable String after) {
    return new Wait(
        graph.vehicleId(vehicle),
        graph.nodeId(situation.anchor(vehicle)),
        reason,
        behind < 0 ? null : graph.vehicleId(behind),
        node < 0 ? null : graph.nodeId(node),
        after,
        router.isStuck(vehicle));
  }
}
