package io.yardmaster.orders.book;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.internal.IncidentHandler;
import io.yardmaster.model.validation.Quote;
import java.util.Locale;

/** Notes in a book what an incident asks for, and sends it to the path service if that is news. */
final class Requests implements IncidentHandler {
  private final OrderBook book;
  private final double now;

  private Requests(OrderBook book) {
    this.book = book;
    now = book.receipt().at();
  }

  /** The incident must have its origin, and name vehicles and lanes that exist. */
  static void pass(Incident incident, OrderBook book) {
    Requests requests = new Requests(book);
    if (!requests.isDue(incident)) {
      Quota.requireRoomToSchedule(book.run());
    }
    incident.dispatchTo(requests);
  }

  private boolean isDue(Incident incident) {
    return incident.at() <= now;
  }

  @Override
  public void stall(Incident.Stall stall) {
    book.outgoing().raise(stall);
  }

  @Override
  public void closeLane(Incident.CloseLane closure) {
    book.outgoing().raise(closure);
  }

  @Override
  public void breakdown(Incident.Breakdown breakdown) {
    book.outgoing().raise(breakdown);
  }

  @Override
  public void repair(Incident.Repair repair) {
    book.outgoing().raise(repair);
  }

  @Override
  public void withdraw(Incident.Withdraw withdrawal) {
    TrackedOrder order = book.get(withdrawal.order());
    if (order.state != OrderState.WITHDRAWN && !order.withdrawalRequested) {
      requireNotBegun(order, "withdraw");
      order.withdrawalRequested = isDue(withdrawal);
      book.outgoing().raise(withdrawal);
    }
  }

  @Override
  public void change(Incident.Change asked) {
    // One for a time that has passed takes effect now, after all that were asked for before it.
    double at = Math.max(asked.at(), now);
    Incident.Change change = new Incident.Change(at, asked.order(), asked.set(), asked.origin());
    TrackedOrder order = book.get(change.orderId());
    requireNotBegun(order, "change");
    String objection = new Precedence(book, at).objectionTo(change.order(), book.layout());
    if (objection != null) {
      throw new Refusal(Refusal.Kind.UNSERVABLE, objection);
    }
    if (Quota.weight(change.order()) > Quota.weight(order.order)) {
      book.requireRoomForOrder();
    }
    // Where no other change can come between, the whole order will do, which any release can read.
    boolean alone = isDue(change) && order.patches.isEmpty();
    order.expect(Patch.of(change, !isDue(change)));
    book.outgoing()
        .raise(alone ? new Incident.Change(at, change.order(), null, change.origin()) : change);
  }

  @Override
  public void addVehicle(Incident.AddVehicle addition) {
    FleetChanges.requestAddition(book, addition, isDue(addition));
  }

  @Override
  public void removeVehicle(Incident.RemoveVehicle removal) {
    FleetChanges.requestRemoval(book, removal, isDue(removal));
  }

  private static void requireNotBegun(TrackedOrder order, String verb) {
    if (order.hasBegun() || order.hasEnded()) {
      String why =
          order.hasEnded()
              ? "it has ended as " + order.state.name().toLowerCase(Locale.ROOT)
              : "vehicle " + order.vehicle + " has begun it";
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "it is too late to " + verb + " order " + Quote.of(order.id()) + ": " + why);
    }
  }
}
