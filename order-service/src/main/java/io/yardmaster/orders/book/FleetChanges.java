package io.yardmaster.orders.book;

import static java.util.Objects.requireNonNull;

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
import org.jspecify.annotations.Nullable;

/** Asks for vehicles to join and leave a site. */
public final class FleetChanges {
  /**
   * A vehicle that was asked for, now or before.
   *
   * @param incident the id of the incident that adds it; null for a repeat
   */
  public record Added(String id, boolean repeated, @Nullable String incident) {
    public Added(String id, boolean repeated) {
      this(id, repeated, null);
    }
  }

  private FleetChanges() {}

  /** Asks for these vehicles to join now, leaving out those that the site has already. */
  public static List<Added> add(OrderBook book, List<Vehicle> vehicles) {
    double now = book.receipt().at();
    requireFit(book.layout(), vehicles);
    List<Added> added = new ArrayList<>();
    for (Vehicle vehicle : vehicles) {
      var addition = (Incident.AddVehicle) book.signed(new Incident.AddVehicle(now, vehicle));
      added.add(
          requestAddition(book, addition, true)
              ? new Added(vehicle.id(), false, requireNonNull(addition.origin()).id())
              : new Added(vehicle.id(), true));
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
    Incident removal = book.signed(new Incident.RemoveVehicle(book.receipt().at(), id));
    Requests.pass(removal, book);
    return removal;
  }

  /** Returns false, and sends nothing, if the same was asked for before. */
  static boolean requestAddition(OrderBook book, Incident.AddVehicle addition, boolean due) {
    Fleet fleet = book.layout().fleet();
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
    book.outgoing().raise(addition);
    return true;
  }

  static void requestRemoval(OrderBook book, Incident.RemoveVehicle removal, boolean due) {
    Fleet fleet = book.layout().fleet();
    if (due) {
      if (fleet.leaving().contains(removal.vehicle())) {
        return;
      }
      book.replaceFleet(fleet.askedToRemove(removal.vehicle()));
    }
    book.outgoing().raise(removal);
  }

  private static void requireSame(Vehicle holder, Vehicle vehicle) {
    if (!holder.equals(vehicle)) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "the site has a different vehicle with the id " + Quote.of(vehicle.id()));
    }
  }
}
