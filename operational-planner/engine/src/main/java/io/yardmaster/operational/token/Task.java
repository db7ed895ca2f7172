package io.yardmaster.operational.token;

import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.operational.timetable.Situation;
import io.yardmaster.path.state.SiteState;

/**
 * An order that waits for a vehicle in this round. A visit has its node as pickup and delivery.
 *
 * @param index its place in the round's backlog, as first read
 * @param earliest of its first stop, in milliseconds from the round's start
 * @param choosy whether some vehicle may be unable to serve it
 */
record Task(int index, Order order, int pickup, int delivery, int earliest, boolean choosy) {

  /** Whether the vehicle could serve it, wherever it stood. */
  boolean suits(SiteState site, int vehicle) {
    if (site.batteries().has(vehicle)) {
      // Token Passing would drive it flat.
      return false;
    } else if (!choosy) {
      return true;
    }
    Vehicle candidate = site.graph().site().vehicles().get(vehicle);
    Double budget = candidate.energy();
    return order.suits(candidate)
        && (budget == null || site.orders().energyUsed(vehicle) + order.energy() <= budget + 1e-9);
  }

  /** When a vehicle that is free to leave a node at a time could be at the pickup, unhindered. */
  int arrival(Situation situation, int vehicle, int node, int leaveAt) {
    return leaveAt + situation.distances(vehicle).to(pickup).from(node);
  }

  boolean mustBeInTime() {
    return order.onLate() == OnLate.REJECT
        && (order.firstStop().latest() != null || order.lastStop().latest() != null);
  }
}
