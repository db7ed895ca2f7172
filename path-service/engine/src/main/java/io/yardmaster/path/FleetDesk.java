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
import io.yardmaster.path.state.Itinerary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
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

  /**
   * The first held change that can be made now. A removal that waits for its vehicle holds back
   * only the later changes that may depend on it.
   */
  @Nullable Incident nextDue() {
    return unblocked().stream().findFirst().orElse(null);
  }

  private List<Incident.FleetChange> unblocked() {
    List<Incident.FleetChange> free = new ArrayList<>();
    Set<String> waiting = new HashSet<>();
    for (Incident held : log.state().disruptions().held()) {
      if (held instanceof Incident.RemoveVehicle removal) {
        if (waiting.contains(removal.vehicle()) || !hasStopped(removal.vehicle())) {
          waiting.add(removal.vehicle());
        } else {
          free.add(removal);
        }
      } else if (held instanceof Incident.AddVehicle addition) {
        if (waiting.stream().anyMatch(id -> mayNeedTheRoomOf(id, addition.vehicle()))) {
          waiting.add(addition.vehicle().id());
        } else {
          free.add(addition);
        }
      }
    }
    return free;
  }

  /** Whether a newcomer has that id, or starts where that vehicle still is or will be. */
  private boolean mayNeedTheRoomOf(String id, Vehicle newcomer) {
    SiteGraph graph = log.state().graph();
    int vehicle = graph.vehicle(id);
    int start = graph.node(newcomer.start());
    // One that is wider than all others may be too close to it anywhere.
    if (id.equals(newcomer.id())
        || vehicle < 0
        || start < 0
        || newcomer.size() > graph.site().vehicles().get(vehicle).size()) {
      return true;
    }
    Itinerary steps = log.state().table().of(vehicle);
    IntPredicate isInTheWay =
        place -> place == start || Arrays.binarySearch(graph.rivals(start), place) >= 0;
    return LongStream.range(steps.finished(), steps.released())
        .anyMatch(
            number -> {
              int from = steps.nodeBefore(number);
              int to = steps.nodeAfter(number);
              return isInTheWay.test(from)
                  || isInTheWay.test(to)
                  || (from != to && isInTheWay.test(graph.linkPlace(graph.arc(from, to))));
            });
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
    for (Incident change : unblocked()) {
      if (change instanceof Incident.AddVehicle addition
          && newcomers.isOfTheirKind(addition.vehicle())) {
        try {
          newcomers.admit(addition.vehicle());
          admitted.add(addition);
        } catch (BadInputException fault) {
          refusals.add(new Fact.IncidentRefused(addition, String.valueOf(fault.getMessage())));
        }
      } else {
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
