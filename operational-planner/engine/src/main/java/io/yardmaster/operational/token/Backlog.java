package io.yardmaster.operational.token;

import io.yardmaster.model.endpoints.Endpoints;
import io.yardmaster.model.endpoints.Techniques;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.operational.timetable.Goals;
import io.yardmaster.operational.timetable.Holds;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.operational.timetable.Timetable;
import io.yardmaster.path.state.OrderLedger;
import io.yardmaster.path.state.OrderRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The orders that wait for a vehicle, and what they and the reserved paths make of each endpoint.
 * It is read anew from the site's log in each round.
 *
 * <p>Questions about paths count all that the timetable holds. Lift a vehicle to leave out its own.
 */
final class Backlog {
  // Bounds a round's work. The oldest orders of the top priority get in.
  private static final int MOST_TASKS = 4000;

  private final Timetable timetable;
  private final Situation situation;
  private final SiteGraph graph;
  private final Endpoints endpoints;
  private final Techniques techniques;
  private final boolean siteIsFit;
  private final double leastCapacity;
  private final List<Task> tasks = new ArrayList<>();
  private final int[] needs;
  private final int[] pickups;
  private final int[] claims;

  Backlog(Timetable timetable, Endpoints endpoints, Techniques techniques) {
    this.timetable = timetable;
    this.endpoints = endpoints;
    situation = timetable.situation();
    graph = situation.graph();
    this.techniques = techniques;
    siteIsFit =
        techniques.objectionToFirstFleet(
                graph, vehicle -> situation.site().table().of(vehicle).joinedAt())
            == null;
    leastCapacity = graph.site().vehicles().stream().mapToDouble(Vehicle::capacity).min().orElse(0);
    needs = new int[graph.nodeCount()];
    pickups = new int[graph.nodeCount()];
    claims = new int[graph.nodeCount()];
  }

  /**
   * Reads the open orders but those taken. The tactical planner rejects any that cannot be served.
   */
  void refresh(Set<String> taken) {
    tasks.forEach(task -> count(task, -1));
    tasks.clear();
    for (Order order : siteIsFit ? waitingOrders(taken) : List.<Order>of()) {
      int pickup = graph.node(order.firstStop().node());
      int delivery = graph.node(order.lastStop().node());
      if (techniques.objectionTo(order, graph) == null
          && endpoints.includes(pickup)
          && endpoints.includes(delivery)) {
        int earliest = situation.fromClock(Math.max(order.release(), order.firstStop().earliest()));
        Task task = new Task(tasks.size(), order, pickup, delivery, earliest, isChoosy(order));
        tasks.add(task);
        count(task, 1);
      }
    }
    Arrays.fill(claims, 0);
    for (int vehicle = 0; vehicle < situation.vehicleCount(); vehicle++) {
      countClaims(vehicle, 1);
    }
  }

  private List<Order> waitingOrders(Set<String> taken) {
    OrderLedger ledger = situation.site().orders();
    List<Order> orders = new ArrayList<>();
    for (OrderRecord record : ledger.active()) {
      Order order = record.order();
      if (record.phase() == OrderRecord.Phase.OPEN
          && !taken.contains(order.id())
          && (order.after().isEmpty() || ledger.unfinishedPredecessor(order) == null)
          && situation.fromClock(order.lastStop().earliest()) < Situation.FAR / 2) {
        orders.add(order);
      }
    }
    if (orders.size() <= MOST_TASKS) {
      return orders;
    }
    orders.sort(
        Comparator.comparingInt(
                (Order order) -> Math.max(0, situation.fromClock(order.firstStop().earliest())))
            .thenComparingInt(order -> -order.priority()));
    return orders.subList(0, MOST_TASKS);
  }

  private boolean isChoosy(Order order) {
    return order.vehicle() != null
        || !order.skills().isEmpty()
        || order.energy() > 0
        || order.load() > leastCapacity;
  }

  /** A vehicle on a pickup takes the order itself, and so is in the way only if it might not. */
  private void count(Task task, int change) {
    needs[task.delivery()] += change;
    needs[task.pickup()] += task.choosy() ? change : 0;
    pickups[task.pickup()] += change;
  }

  /** Adds or takes away the vehicle's claims: the nodes of its stops that have no path yet. */
  void countClaims(int vehicle, int change) {
    Goals goals = situation.goals(vehicle);
    for (int stop = timetable.path(vehicle).served(); stop < goals.stopCount(); stop++) {
      claims[goals.node(stop)] += change;
    }
  }

  List<Task> tasks() {
    return tasks;
  }

  void remove(Task task) {
    tasks.removeIf(other -> other.index() == task.index());
    count(task, -1);
  }

  /** Whether a vehicle that stayed on this node would hold up an order. */
  boolean wants(int node) {
    return needs[node] > 0 || claims[node] > 0;
  }

  /** Whether a path through this node would hold up an order. */
  boolean shuns(int node) {
    return wants(node) || (techniques.subgoals() && pickups[node] > 0);
  }

  /** Whether paths that end here fill the node. */
  boolean isOccupied(int node) {
    return timetable.holds().roomFrom(node) == Holds.FOREVER;
  }

  /** Whether a path ends here, or will once it is planned. */
  boolean isSpokenFor(int node) {
    return claims[node] > 0 || isOccupied(node);
  }

  /** Whether paths fill the node at any time, so that no other should end here. */
  boolean isLocked(int node) {
    return timetable.holds().full(node)[0] > Holds.FIRST;
  }
}
