package io.yardmaster.path;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Charge;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.path.state.Itinerary;
import java.util.ArrayList;
import java.util.List;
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
    if (change instanceof Incident.AddVehicle addition) {
      addAllLike(addition.vehicle(), now);
    } else if (change instanceof Incident.RemoveVehicle removal) {
      remove(removal);
    }
  }

  /** Like vehicles that wait in a row join by one checkpoint, since that holds the whole site. */
  private void addAllLike(Vehicle first, double now) {
    Newcomers newcomers = new Newcomers(log.state(), first);
    List<Incident.AddVehicle> admitted = new ArrayList<>();
    List<Fact> refusals = new ArrayList<>();
    for (Incident change : log.state().disruptions().held()) {
      if (change instanceof Incident.AddVehicle addition
          && newcomers.isOfTheirKind(addition.vehicle())) {
        try {
          newcomers.admit(addition.vehicle());
          admitted.add(addition);
        } catch (BadInputException fault) {
          refusals.add(new Fact.IncidentRefused(addition, String.valueOf(fault.getMessage())));
        }
      } else if (change instanceof Incident.FleetChange) {
        break;
      }
    }
    if (!admitted.isEmpty()) {
      swapTo(newcomers.fleet());
    }
    admitted.forEach(addition -> welcome(addition, now));
    refusals.forEach(log::write);
  }

  private void welcome(Incident.AddVehicle addition, double now) {
    Vehicle vehicle = addition.vehicle();
    log.write(new Fact.IncidentApplied(addition));
    log.write(new Fact.VehicleJoined(vehicle.id(), now));
    Battery battery = vehicle.battery();
    if (battery != null) {
      log.write(new Fact.ChargesRead(List.of(new Charge(vehicle.id(), battery.charge(), now))));
    }
  }

  private void remove(Incident.RemoveVehicle removal) {
    String id = removal.vehicle();
    int vehicle = log.state().graph().vehicle(id);
    if (vehicle < 0) {
      log.write(new Fact.IncidentRefused(removal, "the site has no vehicle " + id));
      return;
    }
    List<String> bound =
        log.state().orders().active().stream()
            .filter(record -> record.vehicle() == vehicle)
            .map(record -> record.order().id())
            .toList();
    swapTo(
        log.state().graph().site().vehicles().stream()
            .filter(other -> !other.id().equals(id))
            .toList());
    log.write(new Fact.IncidentApplied(removal));
    for (String order : bound) {
      if (!log.state().orders().isOver(order)) {
        orders.drop(
            order, OrderState.FAILED, "its vehicle " + id + " was removed while serving it");
      }
    }
  }

  private void swapTo(List<Vehicle> fleet) {
    Site changed = log.state().graph().site().withVehicles(fleet);
    log.write(new Fact.Checkpoint(log.state().snapshot().withSite(changed)));
  }
}
