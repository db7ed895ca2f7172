package io.yardmaster.orders.book;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.IncidentJson;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.validation.IncidentValidator;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.book.Refusal.Kind;
import java.util.List;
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
    return Scope.linking(order, patch);
  }

  /** What an incident needs in its book. */
  public static Scope scope(JsonNode incident) {
    return incident.has("order")
        ? scope(incident.path("order").asText(), incident.path("set"))
        : Scope.NONE;
  }

  /** Asks for a change by a merge patch, on top of any change that is still unanswered. */
  public static Incident change(OrderBook book, String id, JsonNode patch) {
    Receipt now = book.receipt();
    Order expected = book.get(id).asRequestedAt(now.at());
    return request(book, IncidentJson.live(now::secondsAt).change(now.at(), expected, patch));
  }

  public static Incident withdraw(OrderBook book, String id) {
    return request(book, new Incident.Withdraw(book.receipt().at(), id));
  }

  /** Raises any incident, by default for now. A repeat of a recent one has no further effect. */
  public static Incident raise(OrderBook book, JsonNode json) {
    Receipt now = book.receipt();
    IncidentJson reader = IncidentJson.live(now::secondsAt);
    double at = reader.timeOf(json, now.at());
    Raised earlier = book.run().raised.get(json.path("id").textValue());
    if (earlier != null) {
      return repeat(earlier, json, reader, book);
    }
    Incident incident =
        reader.read(json, at, id -> book.get(id).asRequestedAt(Math.max(at, now.at())));
    try {
      IncidentValidator.validate(incident, book.layout().graph());
    } catch (BadInputException fault) {
      throw new Refusal(Kind.UNSERVABLE, String.valueOf(fault.getMessage()));
    }
    if (incident instanceof Incident.AddVehicle addition) {
      FleetChanges.requireFit(book.layout(), List.of(addition.vehicle()));
    }
    Incident signed = request(book, incident);
    Raised.remember(signed, json, book.run());
    return signed;
  }

  private static Incident repeat(
      Raised earlier, JsonNode json, IncidentJson reader, OrderBook book) {
    Incident.Origin origin = new Incident.Origin(json.get("id").textValue(), earlier.author());
    if (!earlier.isRepeatedBy(json)) {
      throw new Refusal(
          Kind.CONFLICT, "the site has a different incident with the id " + Quote.of(origin.id()));
    } else if (json.hasNonNull("set")) {
      // Its patch need not fit the order any more.
      Order order = book.get(json.get("order").asText()).order;
      return new Incident.Change(earlier.at(), order, json.get("set").toString(), origin);
    }
    return reader
        .read(json.<ObjectNode>deepCopy().without("at"), earlier.at(), id -> null)
        .withOrigin(origin);
  }

  private static Incident request(OrderBook book, Incident incident) {
    Incident signed = book.signed(incident);
    Requests.pass(signed, book);
    return signed;
  }
}
