package io.yardmaster.orders.book;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.IncidentValidator;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.SiteValidator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Additions and removals of vehicles: asking for them, and taking the path service's answers. */
public final class FleetChanges {
  /** A vehicle that was asked for, now or before. */
  public record Added(String id, boolean repeated) {}

  private FleetChanges() {}

  /** Asks for these vehicles to join now, leaving out those that the site has already. */
  public static List<Added> add(OrderBook book, List<Vehicle> vehicles) {
    double now = book.receipt().at();
    requireFit(book.layout(), vehicles);
    List<Added> added = new ArrayList<>();
    for (Vehicle vehicle : vehicles) {
      added.add(
          new Added(vehicle.id(), !request(book, new Incident.AddVehicle(now, vehicle), true)));
    }
    return added;
  }

  /** Refuses vehicles that the site could not have, wherever the others stood. */
  static void requireFit(Layout layout, List<Vehicle> vehicles) {
    // Checking a site takes as long as it is large, so alike vehicles are checked once.
    Set<List<?>> kinds = new HashSet<>();
    try {
      for (Vehicle vehicle : vehicles) {
        Addresses.requireOneFor("vehicle", vehicle.id());
        IncidentValidator.validate(new Incident.AddVehicle(0, vehicle), layout.graph());
        if (kinds.add(
            Arrays.asList(vehicle.speed(), vehicle.size(), vehicle.type(), vehicle.battery()))) {
          SiteValidator.validate(layout.registered().withVehicles(List.of(vehicle)));
        }
      }
    } catch (BadInputException fault) {
      throw new Refusal(Refusal.Kind.UNSERVABLE, String.valueOf(fault.getMessage()));
    }
  }

  public static Incident remove(OrderBook book, String id) {
    Fleet fleet = book.layout().fleet();
    if (fleet.holderOf(id) == null && !fleet.leaving().contains(id)) {
      throw Refusal.noVehicle(id, fleet);
    }
    Incident removal = new Incident.RemoveVehicle(book.receipt().at(), id);
    request(book, removal, true);
    return removal;
  }

  /** Returns false, and sends nothing, if the same was asked for before. */
  static boolean request(OrderBook book, Incident incident, boolean due) {
    Fleet fleet = book.layout().fleet();
    if (incident instanceof Incident.AddVehicle addition) {
      Vehicle vehicle = addition.vehicle();
      Vehicle holder = fleet.holderOf(vehicle.id());
      // By a later time, a scheduled removal may have freed the id.
      if (holder != null && due) {
        requireSame(holder, vehicle);
        return false;
      }
      if (fleet.vehicles().size() + fleet.joining().size() >= Limits.VEHICLES) {
        throw new Refusal(
            Refusal.Kind.CONFLICT,
            "the site has reached its limit of " + Limits.VEHICLES + " vehicles");
      }
      if (due) {
        book.replaceFleet(fleet.askedToAdd(vehicle));
      }
    } else if (incident instanceof Incident.RemoveVehicle removal && due) {
      if (fleet.leaving().contains(removal.vehicle())) {
        return false;
      }
      book.replaceFleet(fleet.askedToRemove(removal.vehicle()));
    }
    book.outgoing().raise(incident);
    return true;
  }

  private static void requireSame(Vehicle holder, Vehicle vehicle) {
    if (!holder.equals(vehicle)) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "the site has a different vehicle with the id " + Quote.of(vehicle.id()));
    }
  }

  static void applied(OrderBook book, Incident incident) {
    Fleet fleet = book.layout().fleet();
    if (incident instanceof Incident.AddVehicle addition) {
      book.replaceFleet(fleet.added(addition.vehicle()));
    } else if (incident instanceof Incident.RemoveVehicle removal) {
      book.run().brokenVehicles.remove(removal.vehicle());
      book.replaceFleet(fleet.removed(removal.vehicle()));
    }
  }

  static void refused(OrderBook book, Incident incident, String reason) {
    Fleet fleet = book.layout().fleet();
    if (incident instanceof Incident.AddVehicle addition) {
      book.replaceFleet(fleet.notAdded(addition.vehicle().id(), reason));
    } else if (incident instanceof Incident.RemoveVehicle removal) {
      book.replaceFleet(fleet.notRemoved(removal.vehicle()));
    }
  }
}
