package io.yardmaster.operational.timetable;

import io.yardmaster.model.Millis;
import io.yardmaster.model.graph.DistanceField;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Assignment;
import io.yardmaster.model.message.Assignment.AssignedStop;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.OrderLedger;
import io.yardmaster.path.state.OrderRecord;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns assignments into {@link Goals}. An assignment can be older than the log, so each stop is
 * checked against the ledger, and those that can no longer be done are left out.
 */
final class GoalSetter {
  private final Situation situation;
  private final SiteGraph graph;
  private final OrderLedger ledger;
  // The index of the next stop of each order that the vehicle has begun, after its goals so far.
  private final Map<OrderRecord, Integer> nextStops = new HashMap<>();
  private Map<String, Integer> owners = Map.of();
  private int vehicle;
  private double roomTaken;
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
    nextStops.clear();
    roomTaken = 0;
    for (OrderRecord begun : ledger.aboard(vehicle)) {
      nextStops.put(begun, begun.releasedStops());
      roomTaken += begun.order().roomAfter(begun.releasedStops());
    }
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
    int index = record == null ? -1 : record.order().indexOf(id);
    if (record == null
        || index < 0
        || !(id.beginsOrder() ? mayBegin(record) : nextStops.getOrDefault(record, -1) == index)) {
      return false;
    }
    Order order = record.order();
    Stop stop = order.stops().get(index).stop();
    int node = nodeFor(stop, assigned.node(), from);
    if (node < 0) {
      return false;
    }
    DistanceField field = situation.distances(vehicle).to(node);
    nextStops.put(record, index + 1);
    roomTaken += order.roomAfter(index + 1) - order.roomAfter(index);
    energy += id.beginsOrder() ? order.energy() : 0;

    goals.addStop(id, node, (int) Millis.atLeast(stop.duration()), field);
    goals.limitLast(
        Math.max(0, situation.fromClock(record.earliest(stop))),
        situation.fromClock(stop.latestOrNever()));
    goals.weighLast(assigned.weight(), assigned.lateWeight());
    return true;
  }

  /** The chosen node of a station, or else its nearest. It is -1 if none can be reached. */
  private int nodeFor(Stop stop, @Nullable String chosen, int from) {
    int[] nodes = graph.nodesFor(stop);
    for (int node : nodes) {
      if (graph.nodeId(node).equals(chosen) && distance(from, node) != DistanceField.UNREACHABLE) {
        return node;
      }
    }
    int nearest = -1;
    int least = DistanceField.UNREACHABLE;
    for (int node : nodes) {
      int distance = distance(from, node);
      if (distance < least) {
        nearest = node;
        least = distance;
      }
    }
    return nearest;
  }

  private int distance(int from, int to) {
    return situation.distances(vehicle).to(to).from(from);
  }

  private boolean mayBegin(OrderRecord record) {
    Order order = record.order();
    Vehicle server = graph.site().vehicles().get(vehicle);
    Double budget = server.energy();
    return record.phase() == OrderRecord.Phase.OPEN
        && !nextStops.containsKey(record)
        && (owners.isEmpty() || owners.getOrDefault(order.id(), vehicle) == vehicle)
        && roomTaken + order.roomAfter(1) <= server.capacity() + 1e-9
        && (budget == null || energy + order.energy() <= budget + 1e-9)
        && order.suits(server)
        && ledger.unreleasedPredecessor(order) == null;
  }
}
