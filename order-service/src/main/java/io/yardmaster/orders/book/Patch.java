package io.yardmaster.orders.book;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.IncidentJson;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change to an order that the path service has yet to grant or refuse. Its components are its
 * stored format.
 *
 * @param scheduled whether its time lay ahead when it was asked for
 * @param after what it makes of the order's {@code after}; null if it leaves that alone
 */
record Patch(
    String incident, double at, boolean scheduled, String set, @Nullable List<String> after) {
  static Patch of(Incident.Change change, boolean scheduled) {
    String set = requireNonNull(change.set());
    List<String> after = Json.parse(set).has("after") ? change.order().after() : null;
    return new Patch(requireNonNull(change.origin()).id(), change.at(), scheduled, set, after);
  }

  boolean isAnsweredBy(Incident.Change change) {
    Incident.Origin origin = change.origin();
    return origin != null && origin.id().equals(incident) && change.at() == at;
  }

  /** One that no longer fits will be refused, and so leaves the order as it is. */
  Order applyTo(Order order) {
    try {
      return IncidentJson.patched(order, set);
    } catch (BadInputException misfit) {
      return order;
    }
  }
}
