package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.validation.OrderValidator;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The native form of an order. Whether a site can serve it is for the {@link OrderValidator}. */
public final class OrderJson {

  static final List<String> ORDER_FIELDS =
      List.of(
          "id",
          "release",
          "pickup",
          "delivery",
          "visit",
          "load",
          "skills",
          "energy",
          "vehicle",
          "after",
          "priority",
          "onLate",
          "revenue",
          "latePenalty",
          "rejectPenalty",
          "site",
          "stops",
          "metadata");
  private static final List<String> SHORT_FORM = List.of("pickup", "delivery", "visit", "load");
  private static final int HIGHEST_PRIORITY = 1_000_000;

  /** Reads orders whose times are all seconds. */
  public static final OrderJson FILE = new OrderJson(Timestamps.REFUSED, ORDER_FIELDS);

  private final Timestamps timestamps;
  private final StopJson stops;
  private final List<String> known;

  private OrderJson(Timestamps timestamps, List<String> known) {
    this.timestamps = timestamps;
    stops = new StopJson(timestamps);
    this.known = known;
  }

  /** Reads orders whose times may also be RFC 3339 timestamps. */
  public static OrderJson live(Timestamps timestamps) {
    return new OrderJson(timestamps, ORDER_FIELDS);
  }

  /** Allows further fields, which the caller reads by itself. */
  public OrderJson withExtraFields(Collection<String> names) {
    return new OrderJson(timestamps, Fields.join(known, names));
  }

  /** The site that an order names, if it does. */
  public static @Nullable String siteOf(JsonNode order) {
    ObjectNode siteAlone = Json.object().set("site", order.get("site"));
    return Fields.of(siteAlone, ORDER_FIELDS).optionalId("site");
  }

  public Order read(JsonNode value, double defaultRelease) {
    try {
      Order order = order(Fields.of(value, known), defaultRelease);
      checkShape(order);
      return order;
    } catch (BadInputException fault) {
      String id = value.path("id").textValue();
      throw id == null ? fault : fault.at("order " + Quote.of(id));
    }
  }

  /**
   * Applies an RFC 7396 merge patch: a null puts a field back to its default, and a list replaces
   * the whole list. Stops in one form take the place of those in the other.
   */
  public Order patch(Order order, JsonNode patch) {
    Fields changes = Fields.of(patch, known);
    if (changes.has("id") && !changes.id("id").equals(order.id())) {
      throw new BadInputException("the id of order " + Quote.of(order.id()) + " cannot be changed");
    }
    boolean shortens = order.hasShortForm() && SHORT_FORM.stream().anyMatch(changes::has);
    ObjectNode old = toJson(shortens ? order.toBuilder().stops(List.of()).build() : order);
    if (changes.has("stops")) {
      old.remove(SHORT_FORM);
    }
    return read(merged(old, patch), order.release());
  }

  /** Nulls are kept: they read as absent, and a misspelt name among them is still noticed. */
  private static JsonNode merged(JsonNode target, JsonNode patch) {
    if (!(target instanceof ObjectNode object) || !patch.isObject()) {
      return patch;
    }
    for (Map.Entry<String, JsonNode> change : patch.properties()) {
      object.set(change.getKey(), merged(object.path(change.getKey()), change.getValue()));
    }
    return object;
  }

  private Order order(Fields order, double defaultRelease) {
    order.optionalId("site");
    for (String field : SHORT_FORM) {
      if (order.has(field) && order.has("stops")) {
        throw new BadInputException(
            "\"stops\" cannot go with \""
                + field
                + "\"; each stop of the list has its own kind and load");
      }
    }
    return Order.named(order.id("id"))
        .release(order.time("release", timestamps, defaultRelease))
        .pickup(order.optional("pickup", stops::read))
        .delivery(order.optional("delivery", stops::read))
        .visit(order.optional("visit", stops::read))
        .load(order.number("load", Range.AMOUNT, 1))
        .stops(order.has("stops") ? stops.readList(order) : List.of())
        .metadata(UserValues.metadata(order))
        .skills(order.ids("skills"))
        .energy(order.number("energy", Range.AMOUNT, 0))
        .vehicle(order.optionalId("vehicle"))
        .after(order.ids("after"))
        .priority(order.integer("priority", -HIGHEST_PRIORITY, HIGHEST_PRIORITY, 0))
        .onLate(order.choice("onLate", OnLate.SERVE))
        .revenue(order.number("revenue", Range.AMOUNT, 0))
        .latePenalty(order.number("latePenalty", Range.AMOUNT, 0))
        .rejectPenalty(order.number("rejectPenalty", Range.AMOUNT, 0))
        .build();
  }

  private static void checkShape(Order order) {
    if (order.visit() != null && (order.pickup() != null || order.delivery() != null)) {
      throw new BadInputException("\"visit\" cannot go with \"pickup\" or \"delivery\"");
    }
    if (!order.hasShortForm() && order.listedStops().isEmpty()) {
      throw new BadInputException(
          order.pickup() != null
              ? "\"delivery\" is missing"
              : "it needs \"pickup\" and \"delivery\", or \"visit\", or \"stops\"");
    }
    if (order.after().contains(order.id())) {
      throw new BadInputException("\"after\" has a cycle: it names the order itself");
    }
  }

  /** Leaves out the fields that hold their default, but for the release, whose default varies. */
  public static ObjectNode toJson(Order order) {
    ObjectNode json = Json.object().put("id", order.id());
    json.set("release", Json.number(order.release()));
    if (order.listedStops().isEmpty()) {
      order
          .stops()
          .forEach(stop -> StopJson.write(stop.stop(), json.putObject(stop.kind().label())));
      Json.putUnless(json, "load", order.load(), 1);
    } else {
      ArrayNode list = json.putArray("stops");
      order.stops().forEach(stop -> StopJson.writeListed(stop, list.addObject()));
    }

    Json.putIfAny(json, "skills", order.skills());
    Json.putUnless(json, "energy", order.energy(), 0);
    if (order.vehicle() != null) {
      json.put("vehicle", order.vehicle());
    }
    Json.putIfAny(json, "after", order.after());
    Json.putUnless(json, "priority", (double) order.priority(), 0);
    if (order.onLate() != OnLate.SERVE) {
      json.put("onLate", Fields.spelling(order.onLate()));
    }
    Json.putUnless(json, "revenue", order.revenue(), 0);
    Json.putUnless(json, "latePenalty", order.latePenalty(), 0);
    Json.putUnless(json, "rejectPenalty", order.rejectPenalty(), 0);
    UserValues.putIfAny(json, "metadata", order.metadata());
    return json;
  }

  /** Writes JSON Lines. */
  public static void write(List<Order> orders, Appendable out) throws IOException {
    for (Order order : orders) {
      out.append(toJson(order).toString()).append('\n');
    }
  }
}
