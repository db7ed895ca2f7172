package io.yardmaster.path;

import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteState;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Checks the reserved stops of one proposal, vehicle by vehicle, against the order ledger. Each
 * order must go on with its next stop, and keeps {@link Order#roomAfter room} for all of them.
 */
final class StopCheck {
  private static final double TOLERANCE = 1e-6;

  private final SiteState site;
  private final Set<String> begun = new HashSet<>();
  private final Map<String, Integer> nextStopsInHand = new HashMap<>();
  private int vehicle;
  private double roomTaken;
  private double energy;

  StopCheck(SiteState site) {
    this.site = site;
  }

  void beginWith(int nextVehicle) {
    vehicle = nextVehicle;
    nextStopsInHand.clear();
    roomTaken = 0;
    energy = site.orders().energyUsed(vehicle);
    for (OrderRecord record : site.orders().aboard(vehicle)) {
      nextStopsInHand.put(record.order().id(), record.releasedStops());
      roomTaken += record.order().roomAfter(record.releasedStops());
    }
  }

  void check(StopId id, Step step) throws Objection {
    OrderRecord record = id.order() == null ? null : site.orders().find(id.order());
    int index = record == null ? -1 : record.order().indexOf(id);
    if (record == null || index < 0 || record.phase() == OrderRecord.Phase.DEFERRED) {
      throw new Objection("malformed: order " + id.order() + " is unknown, or has no such stop");
    }
    Stop stop = record.order().stops().get(index).stop();
    int node = site.graph().node(step.node());
    if (IntStream.of(site.graph().nodesFor(stop)).noneMatch(allowed -> allowed == node)) {
      String place = site.graph().node(stop.node()) < 0 ? "station " : "node ";
      throw objection(id, "it is at " + place + stop.node() + ", not " + step.node());
    }
    if (step.start() < record.earliest(stop) - TOLERANCE) {
      throw objection(id, "it may not start before " + record.earliest(stop));
    }
    if (step.end() - step.start() < stop.duration() - TOLERANCE) {
      throw objection(id, "it takes " + stop.duration() + " s");
    }
    if (id.beginsOrder()) {
      begin(id, record);
    } else {
      requireNext(id, record.order(), index);
    }
    serve(id, record.order(), index);
  }

  private void requireNext(StopId id, Order order, int index) throws Objection {
    Integer next = nextStopsInHand.remove(order.id());
    if (next == null) {
      throw objection(id, "the load is not aboard");
    } else if (next != index) {
      throw objection(id, "the order's next stop is its " + order.stopId(next).label());
    }
  }

  private void serve(StopId id, Order order, int index) throws Objection {
    if (!id.endsOrder()) {
      nextStopsInHand.put(order.id(), index + 1);
    }
    double more = order.roomAfter(index + 1) - order.roomAfter(index);
    roomTaken += more;
    if (more > 0
        && roomTaken > site.graph().site().vehicles().get(vehicle).capacity() + TOLERANCE) {
      throw objection(id, "it would be overloaded");
    }
  }

  private void begin(StopId id, OrderRecord record) throws Objection {
    Order order = record.order();
    Vehicle server = site.graph().site().vehicles().get(vehicle);
    if (record.hasEnded()) {
      throw objection(id, "the order has ended");
    }
    if (record.vehicle() >= 0) {
      throw objection(id, "it is bound to vehicle " + site.graph().vehicleId(record.vehicle()));
    }
    if (!begun.add(order.id())) {
      throw objection(id, "it is planned twice");
    }
    String unfit = order.objectionTo(server);
    if (unfit != null) {
      throw objection(id, "the order " + unfit);
    }
    // A released predecessor finishes without waiting for anything, so no cycle of waits can form.
    String earlier = site.orders().unreleasedPredecessor(order);
    if (earlier != null) {
      throw objection(id, "order " + earlier + " must come first");
    }
    energy += order.energy();
    Double budget = server.energy();
    if (budget != null && energy > budget + TOLERANCE) {
      throw objection(id, "its energy would run out");
    }
  }

  private Objection objection(StopId id, String cause) {
    return new Objection(
        "order: vehicle "
            + site.graph().vehicleId(vehicle)
            + " cannot do the "
            + id
            + ": "
            + cause);
  }
}
