package io.yardmaster.orders.book;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.internal.IncidentHandler;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.orders.book.HistoryEntry.Event;
import org.jspecify.annotations.Nullable;

/** What the path service's answer to an incident means for a book. */
final class IncidentAnswer implements IncidentHandler {
  private final OrderBook book;
  private final double at;
  private final @Nullable String refusal;

  private IncidentAnswer(OrderBook book, double at, @Nullable String refusal) {
    this.book = book;
    this.at = at;
    this.refusal = refusal;
  }

  /** The refusal is null if it was applied. What that does to an order is a fact of its own. */
  static void note(Incident incident, @Nullable String refusal, double at, OrderBook book) {
    if (wasCounted(incident)) {
      // A database that was restored from a backup has not counted the latest ones.
      SiteRun run = book.run();
      run.incidentWeight = Math.max(0, run.incidentWeight - Quota.weight(incident));
    }
    incident.dispatchTo(new IncidentAnswer(book, at, refusal));
  }

  /** Those of the fleet were not. In the first release, only its breakdowns can be told. */
  private static boolean wasCounted(Incident incident) {
    Incident.Origin origin = incident.origin();
    return origin != null
        ? !origin.namesTheFleet()
        : !(incident instanceof Incident.Breakdown breakdown && breakdown.reason() != null);
  }

  @Override
  public void stall(Incident.Stall stall) {}

  @Override
  public void closeLane(Incident.CloseLane closure) {}

  @Override
  public void breakdown(Incident.Breakdown breakdown) {
    if (refusal == null) {
      book.run().brokenVehicles.add(breakdown.vehicle());
    }
  }

  @Override
  public void repair(Incident.Repair repair) {
    if (refusal == null) {
      book.run().brokenVehicles.remove(repair.vehicle());
    }
  }

  /** A repeated command is refused too, which is no news if the first one was granted. */
  @Override
  public void withdraw(Incident.Withdraw withdrawal) {
    TrackedOrder order = book.find(withdrawal.order());
    if (order != null && refusal != null) {
      order.withdrawalRequested = false;
      if (order.state != OrderState.WITHDRAWN) {
        book.note(order, Event.WITHDRAWAL_REFUSED, at, refusal, withdrawal);
      }
    }
  }

  @Override
  public void change(Incident.Change change) {
    TrackedOrder order = book.find(change.orderId());
    if (order != null) {
      order.settle(change);
      if (refusal != null && (change.set() != null || !change.order().equals(order.order))) {
        book.note(order, Event.CHANGE_REFUSED, at, refusal, change);
      }
    }
  }

  @Override
  public void addVehicle(Incident.AddVehicle addition) {
    Fleet fleet = book.layout().fleet();
    Vehicle vehicle = addition.vehicle();
    book.replaceFleet(
        refusal == null ? fleet.added(vehicle) : fleet.notAdded(vehicle.id(), refusal));
  }

  @Override
  public void removeVehicle(Incident.RemoveVehicle removal) {
    Fleet fleet = book.layout().fleet();
    if (refusal == null) {
      book.run().brokenVehicles.remove(removal.vehicle());
      book.replaceFleet(fleet.removed(removal.vehicle()));
    } else {
      book.replaceFleet(fleet.notRemoved(removal.vehicle()));
    }
  }
}
