package io.yardmaster.path;

import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteState;
import java.util.HashSet;
import java.util.Set;

/** Checks the reserved stops of one proposal, vehicle by vehicle, against the order ledger. */
final class StopCheck {
  private static final double TOLERANCE = 1e-6;

  private final SiteState site;
  private final Set<String> begun = new HashSet<>();
  private final Set<String> aboard = new HashSet<>();
  private int vehicle;
  private double load;
  private double energy;

  StopCheck(SiteState site) {
    this.site = site;
  }

  void beginWith(int nextVehicle) {
    vehicle = nextVehicle;
    aboard.clear();
    load = 0;
    energy = site.orders().energyUsed(vehicle);
    for (OrderRecord record : site.orders().aboard(vehicle)) {
      aboard.add(record.order().id());
      load += record.order().load();
    }
  }

  void check(StopId id, Step step) throws Objection {
    OrderRecord record = id.order() == null ? null : site.orders().find(id.order());
    Stop stop = record == null || id.kind() == null ? null : record.order().stop(id.kind());
    if (record == null || stop == null || record.phase() == OrderRecord.Phase.DEFERRED) {
      throw new Objection("malformed: order " + id.order() + " is unknown, or has no such stop");
    }
    if (!stop.node().equals(step.node())) {
      throw objection(id, "it is at node " + stop.node() + ", not " + step.node());
    }
    if (step.start() < record.earliest(stop) - TOLERANCE) {
      throw objection(id, "it may not start before " + record.earliest(stop));
    }
    if (step.end() - step.start() < stop.duration() - TOLERANCE) {
      throw objection(id, "it takes " + stop.duration() + " s");
    }
    if (id.kind().beginsOrder()) {
      begin(id, record);
    } else if (aboard.remove(id.order())) {
      load -= record.order().load();
    } else {
      throw objection(id, "the load is not aboard");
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
    if (id.kind() == StopKind.PICKUP) {
      aboard.add(order.id());
      load += order.load();
      if (load > server.capacity() + TOLERANCE) {
        throw objection(id, "it would be overloaded");
      }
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
