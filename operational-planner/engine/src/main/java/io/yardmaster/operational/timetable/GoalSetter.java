package io.yardmaster.operational.timetable;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Assignment.AssignedStop;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.OrderLedger;
import io.yardmaster.path.state.OrderRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Turns assignments into {@link Goals}. An assignment can be older than the log, so each stop is
 * checked against the ledger, and those that can no longer be done are left out.
 */
final class GoalSetter {
  private final Situation situation;
  private final SiteGraph graph;
  private final OrderLedger ledger;
  private final List<OrderRecord> aboard = new ArrayList<>();
  private Map<String, Integer> owners = Map.of();
  private int vehicle;
  private double energy;

  GoalSetter(Situation situation) {
    this.situation = situation;
    graph = situation.graph();
    ledger = situation.site().orders();
  }

  /** Each of these orders is left out of the goals of all vehicles but the one named. */
  void reserveOrders(Map<String, Integer> vehicleByOrder) {
    owners = vehicleByOrder;
  }

  /** Stops that an unhindered vehicle would reach after {@code reach} only add their weight. */
  void set(int forVehicle, Assignment assignment, int reach) {
    vehicle = forVehicle;
    aboard.clear();
    aboard.addAll(ledger.aboard(vehicle));
    energy = ledger.energyUsed(vehicle);
    Goals goals = situation.goals(vehicle);
    goals.clear();
    long time = situation.freeAt(vehicle);
    int node = situation.anchor(vehicle);
    for (AssignedStop assigned : assignment.stops()) {
      boolean full = goals.stopCount() == Goals.MAX_STOPS;
      // A deadline beyond the reach still has to show, or a delay on the way would look cheap.
      if (goals.stopCount() > 0 && (full || (time > reach && assigned.lateWeight() == 0))) {
        goals.weighLast(assigned.weight(), 0);
      } else if (add(goals, assigned, node)) {
        int added = goals.stopCount() - 1;
        time += goals.field(added).from(node) + goals.duration(added);
        node = goals.node(added);
      }
    }
    if (goals.stopCount() > 0) {
      goals.weighLast(assignment.laterWeight(), 0);
    }
    int standby = assignment.standby() == null ? -1 : graph.node(assignment.standby());
    if (standby >= 0 && (goals.stopCount() == 0 || time <= reach)) {
      DistanceField field = situation.distances(vehicle).to(standby);
      if (field.from(node) < DistanceField.UNREACHABLE) {
        goals.addStandby(standby, field, assignment.mustCharge());
      }
    }
    goals.seal(graph);
  }

  private boolean add(Goals goals, AssignedStop assigned, int from) {
    StopId id = assigned.stop();
    OrderRecord record = ledger.find(id.order());
    Stop stop = record == null ? null : record.order().stop(id.kind());
    if (record == null || stop == null) {
      return false;
    }
    int node = graph.node(stop.node());
    DistanceField field = situation.distances(vehicle).to(node);
    if (field.from(from) == DistanceField.UNREACHABLE
        || !(id.kind().beginsOrder() ? begin(record, id.kind()) : aboard.remove(record))) {
      return false;
    }
    goals.addStop(id, node, (int) Millis.atLeast(stop.duration()), field);
    goals.limitLast(
        Math.max(0, situation.fromClock(record.earliest(stop))),
        situation.fromClock(stop.latestOrNever()));
    goals.weighLast(assigned.weight(), assigned.lateWeight());
    return true;
  }

  private boolean begin(OrderRecord record, StopKind kind) {
    Order order = record.order();
    Vehicle server = graph.site().vehicles().get(vehicle);
    double load = kind == StopKind.PICKUP ? order.load() : 0;
    for (OrderRecord carried : aboard) {
      load += carried.order().load();
    }
    Double budget = server.energy();
    if (record.phase() != OrderRecord.Phase.OPEN
        || (!owners.isEmpty() && owners.getOrDefault(order.id(), vehicle) != vehicle)
        || load > server.capacity() + 1e-9
        || (budget != null && energy + order.energy() > budget + 1e-9)
        || !order.suits(server)
        || ledger.unreleasedPredecessor(order) != null) {
      return false;
    }
    energy += order.energy();
    if (kind == StopKind.PICKUP) {
      aboard.add(record);
    }
    return true;
  }
}
