package io.yardmaster.orders.book;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.IncidentJson;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.validation.IncidentValidator;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.book.Refusal.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Changes, withdrawals and other incidents. Only the path service knows whether a vehicle has just
 * begun an order, so this refuses what is already known to be too late, and passes on the rest.
 */
public final class Interventions {
  private Interventions() {}

  /** What a withdrawal needs in its book. */
  public static Scope scope(String order) {
    return Scope.of(Set.of(order));
  }

  /** What a change needs in its book. Only a new {@code after} can close a cycle. */
  public static Scope scope(String order, JsonNode patch) {
    return new Scope(Set.of(order), patch.hasNonNull("after") ? Set.of(order) : Set.of());
  }

  /** What an incident needs in its book. */
  public static Scope scope(JsonNode incident) {
    return incident.has("order")
        ? scope(incident.path("order").asText(), incident.path("set"))
        : Scope.NONE;
  }

  /** Asks for a change by a merge patch, on top of any change that is still unanswered. */
  public static Incident change(OrderBook book, String id, JsonNode patch) {
    Receipt receipt = book.receipt();
    Order changed = OrderJson.live(receipt::secondsAt).patch(book.get(id).asRequested(), patch);
    return request(book, new Incident.Change(receipt.at(), changed), receipt);
  }

  public static Incident withdraw(OrderBook book, String id) {
    Receipt receipt = book.receipt();
    return request(book, new Incident.Withdraw(receipt.at(), id), receipt);
  }

  /** Raises any incident, by default for now. */
  public static Incident raise(OrderBook book, JsonNode json) {
    Receipt receipt = book.receipt();
    Incident incident =
        IncidentJson.live(receipt::secondsAt)
            .read(json, receipt.at(), id -> book.get(id).asRequested());
    try {
      IncidentValidator.validate(incident, book.layout().graph());
    } catch (BadInputException fault) {
      throw new Refusal(Kind.UNSERVABLE, String.valueOf(fault.getMessage()));
    }
    if (incident instanceof Incident.AddVehicle addition) {
      FleetChanges.requireFit(book.layout(), List.of(addition.vehicle()));
    }
    return request(book, incident, receipt);
  }

  private static Incident request(OrderBook book, Incident incident, Receipt receipt) {
    boolean due = incident.at() <= receipt.at();
    if (!due) {
      Quota.requireRoomToSchedule(book.run());
    }
    if (incident instanceof Incident.FleetChange) {
      FleetChanges.request(book, incident, due);
      return incident;
    }
    if (incident instanceof Incident.Withdraw withdrawal) {
      TrackedOrder order = book.get(withdrawal.order());
      if (order.state == OrderState.WITHDRAWN || order.withdrawalRequested) {
        return incident;
      }
      requireNotBegun(order, "withdraw");
      order.withdrawalRequested = due;
    } else if (incident instanceof Incident.Change change) {
      TrackedOrder order = book.get(change.order().id());
      requireNotBegun(order, "change");
      String objection = new Precedence(book).objectionTo(change.order(), book.layout());
      if (objection != null) {
        throw new Refusal(Kind.UNSERVABLE, objection);
      }
      if (Quota.weight(change.order()) > Quota.weight(order.order)) {
        book.requireRoomForOrder();
      }
      if (due) {
        order.requestedChange = change.order();
      }
    }
    book.outgoing().raise(incident);
    return incident;
  }

  private static void requireNotBegun(TrackedOrder order, String verb) {
    if (order.hasBegun() || order.hasEnded()) {
      String why =
          order.hasEnded()
              ? "it has ended as " + order.state.name().toLowerCase(Locale.ROOT)
              : "vehicle " + order.vehicle + " has begun it";
      throw new Refusal(
          Kind.CONFLICT,
          "it is too late to " + verb + " order " + Quote.of(order.id()) + ": " + why);
    }
  }
}
