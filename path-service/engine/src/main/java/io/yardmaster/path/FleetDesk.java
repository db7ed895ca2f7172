package io.yardmaster.path;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Charge;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.SiteValidator;
import io.yardmaster.path.state.Itinerary;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds and removes vehicles. A change is first held, which stops a vehicle that is to go. It is
 * then made by a checkpoint with the new fleet, on which every follower of the log starts afresh.
 */
final class FleetDesk {
  private final SiteLog log;
  private final OrderDesk orders;

  FleetDesk(SiteLog log, OrderDesk orders) {
    this.log = log;
    this.orders = orders;
  }

  /** The first held change, if it can be made now. Changes keep their sequence. */
  @Nullable Incident nextDue() {
    for (Incident change : log.state().disruptions().held()) {
      if (change instanceof Incident.RemoveVehicle removal) {
        return hasStopped(removal.vehicle()) ? change : null;
      } else if (change instanceof Incident.AddVehicle) {
        return change;
      }
    }
    return null;
  }

  /** One that has broken down may never answer, so the user's word is taken that it is gone. */
  private boolean hasStopped(String id) {
    int vehicle = log.state().graph().vehicle(id);
    if (vehicle < 0 || log.state().disruptions().isBroken(vehicle)) {
      return true;
    }
    Itinerary steps = log.state().table().of(vehicle);
    return steps.finished() == steps.released();
  }

  /** Makes or refuses a change that is due. It must begin an entry of the log. */
  void make(Incident change, double now) {
    try {
      if (change instanceof Incident.AddVehicle addition) {
        add(addition, now);
      } else if (change instanceof Incident.RemoveVehicle removal) {
        remove(removal);
      }
    } catch (BadInputException fault) {
      log.write(new Fact.IncidentRefused(change, String.valueOf(fault.getMessage())));
    }
  }

  private void add(Incident.AddVehicle addition, double now) {
    Vehicle vehicle = addition.vehicle();
    Site site = log.state().graph().site();
    if (log.state().graph().vehicle(vehicle.id()) >= 0) {
      throw new BadInputException("the site has a vehicle " + vehicle.id() + " already");
    }
    Limits.requireAtMost(site.vehicles().size() + 1, Limits.VEHICLES, "vehicles");
    SiteValidator.validate(site.withVehicles(List.of(vehicle)));
    Site larger =
        site.withVehicles(Stream.concat(site.vehicles().stream(), Stream.of(vehicle)).toList());
    requireRoom(new SiteGraph(larger), vehicle);
    swapTo(larger, addition);
    log.write(new Fact.VehicleJoined(vehicle.id(), now));
    Battery battery = vehicle.battery();
    if (battery != null) {
      log.write(new Fact.ChargesRead(List.of(new Charge(vehicle.id(), battery.charge(), now))));
    }
  }

  /** A larger vehicle widens the gap that all must keep, so all that is released is checked. */
  private void requireRoom(SiteGraph larger, Vehicle vehicle) {
    int newcomer = larger.vehicleCount() - 1;
    int start = larger.node(vehicle.start());
    Occupancy occupancy = new Occupancy(larger);
    occupancy.read(log.state().table(), newcomer);
    if (occupancy.room(start) <= 0 || occupancy.excludes(newcomer, start)) {
      throw new BadInputException(
          "another vehicle holds node " + vehicle.start() + ", or a place that excludes it");
    }
    for (int place = 0; place < larger.placeCount(); place++) {
      int holder = occupancy.holder(place);
      if (holder != Occupancy.FREE && occupancy.excludes(holder, place)) {
        throw new BadInputException(
            "with a vehicle of this size on the site, those at %s would be too close together"
                .formatted(larger.describe(place)));
      }
    }
  }

  private void remove(Incident.RemoveVehicle removal) {
    String id = removal.vehicle();
    int vehicle = log.state().graph().vehicle(id);
    if (vehicle < 0) {
      throw new BadInputException("the site has no vehicle " + id);
    }
    List<String> bound =
        log.state().orders().active().stream()
            .filter(record -> record.vehicle() == vehicle)
            .map(record -> record.order().id())
            .toList();
    Site site = log.state().graph().site();
    swapTo(
        site.withVehicles(
            site.vehicles().stream().filter(other -> !other.id().equals(id)).toList()),
        removal);
    for (String order : bound) {
      if (!log.state().orders().isOver(order)) {
        orders.drop(
            order, OrderState.FAILED, "its vehicle " + id + " was removed while serving it");
      }
    }
  }

  private void swapTo(Site changed, Incident change) {
    log.write(new Fact.Checkpoint(log.state().snapshot().withSite(changed)));
    log.write(new Fact.IncidentApplied(change));
  }
}
