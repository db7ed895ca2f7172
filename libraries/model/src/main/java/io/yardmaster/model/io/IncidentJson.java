package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.IncidentValidator;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The native form of an event. Whether it fits a site is for the {@link IncidentValidator}. */
public final class IncidentJson {
  /** The types as they are spelt, each with its own fields. */
  private enum Type {
    STALL("stall", "vehicle", "seconds"),
    CLOSE_LANE("closeLane", "from", "to", "seconds"),
    BREAKDOWN("breakdown", "vehicle"),
    REPAIR("repair", "vehicle"),
    WITHDRAW("withdraw", "order"),
    CHANGE("change", "order", "set"),
    ADD_VEHICLE("addVehicle", "vehicle"),
    REMOVE_VEHICLE("removeVehicle", "vehicle");

    private final String spelling;

    @SuppressWarnings("ImmutableEnumChecker") // List.of makes it immutable.
    private final List<String> fields;

    Type(String spelling, String... fields) {
      this.spelling = spelling;
      this.fields = List.of(fields);
    }
  }

  // More than the largest order has, and well within one Kafka record.
  private static final int PATCH_LENGTH = 1_000_000;
  private static final List<String> COMMON_FIELDS = List.of("at", "type", "id");
  private static final Map<String, Type> TYPES =
      new TreeMap<>(
          Stream.of(Type.values()).collect(Collectors.toMap(type -> type.spelling, type -> type)));
  private static final List<String> ALL_FIELDS =
      Fields.join(
          COMMON_FIELDS, TYPES.values().stream().flatMap(type -> type.fields.stream()).toList());

  /** Reads events whose times are all seconds. */
  public static final IncidentJson FILE = new IncidentJson(Timestamps.REFUSED);

  private final Timestamps timestamps;

  private IncidentJson(Timestamps timestamps) {
    this.timestamps = timestamps;
  }

  /** Reads events whose times may also be RFC 3339 timestamps. */
  public static IncidentJson live(Timestamps timestamps) {
    return new IncidentJson(timestamps);
  }

  /** The time that an event must state where there is no "now". */
  double statedTime(JsonNode value) {
    return Fields.of(value, ALL_FIELDS).time("at", timestamps);
  }

  /** An event's time, for a caller that needs it to find the order as it will then be. */
  public double timeOf(JsonNode value, double defaultAt) {
    return Fields.of(value, ALL_FIELDS).time("at", timestamps, defaultAt);
  }

  /**
   * Reads one event. It has an origin only if it states its id.
   *
   * @param orders finds the order that a {@code change} patches; it is not asked for other events
   */
  public Incident read(JsonNode value, double defaultAt, Function<String, @Nullable Order> orders) {
    String name = Fields.of(value, ALL_FIELDS).id("type");
    Type type = TYPES.get(name);
    if (type == null) {
      throw new BadInputException(Quote.unknown("type", name, TYPES.keySet()));
    }
    Fields event = Fields.of(value, Fields.join(COMMON_FIELDS, type.fields));
    double at = event.time("at", timestamps, defaultAt);
    Incident incident =
        switch (type) {
          case STALL ->
              new Incident.Stall(at, event.id("vehicle"), event.number("seconds", Range.TIME));
          case CLOSE_LANE ->
              new Incident.CloseLane(
                  at, event.id("from"), event.id("to"), event.number("seconds", Range.TIME));
          case BREAKDOWN -> new Incident.Breakdown(at, event.id("vehicle"));
          case REPAIR -> new Incident.Repair(at, event.id("vehicle"));
          case WITHDRAW -> new Incident.Withdraw(at, event.id("order"));
          case CHANGE -> change(at, event, orders);
          case ADD_VEHICLE -> new Incident.AddVehicle(at, newVehicle(event));
          case REMOVE_VEHICLE -> new Incident.RemoveVehicle(at, event.id("vehicle"));
        };
    return event.has("id") ? incident.withOrigin(originOf(event)) : incident;
  }

  private static Incident.Origin originOf(Fields event) {
    Incident.Origin origin = new Incident.Origin(event.id("id"), null);
    if (origin.namesTheFleet()) {
      throw new BadInputException(
          "ids such as " + Quote.of(origin.id()) + " are kept for what the fleet reports");
    }
    return origin;
  }

  private static Vehicle newVehicle(Fields event) {
    JsonNode vehicle = event.value("vehicle");
    try {
      return VehicleJson.read(vehicle);
    } catch (BadInputException fault) {
      throw fault.at("vehicle");
    }
  }

  private Incident.Change change(
      double at, Fields event, Function<String, @Nullable Order> orders) {
    Order order = orders.apply(event.id("order"));
    if (order == null) {
      throw new BadInputException("unknown order " + Quote.of(event.id("order")));
    }
    JsonNode patch = event.value("set");
    try {
      return change(at, order, patch);
    } catch (BadInputException fault) {
      throw fault.at("set");
    }
  }

  /** A change by a merge patch, which must fit the order as it is expected to be at that time. */
  public Incident.Change change(double at, Order expected, JsonNode patch) {
    Order foreseen = OrderJson.live(timestamps).patch(expected, patch);
    String set = withSeconds(patch).toString();
    Limits.requireAtMost(set.length(), PATCH_LENGTH, "characters in the change");
    return new Incident.Change(at, foreseen, set, null);
  }

  /** Timestamps are converted on receipt, since the site's clock may be paused and set anew. */
  private JsonNode withSeconds(JsonNode patch) {
    JsonNode copy = patch.deepCopy();
    convertTime(copy, "release");
    List<JsonNode> stops = new ArrayList<>(copy.path("stops").valueStream().toList());
    Stream.of(StopKind.values()).forEach(kind -> stops.add(copy.path(kind.label())));
    for (JsonNode stop : stops) {
      convertTime(stop, "earliest");
      convertTime(stop, "latest");
    }
    return copy;
  }

  private void convertTime(JsonNode owner, String name) {
    if (owner instanceof ObjectNode object && object.path(name).isTextual()) {
      Fields alone = Fields.of(Json.object().set(name, object.get(name)), List.of(name));
      object.set(name, Json.number(alone.time(name, timestamps)));
    }
  }

  /**
   * What the {@code set} of a change makes of an order.
   *
   * @throws BadInputException if the result is no valid order
   */
  public static Order patched(Order order, String set) {
    return OrderJson.FILE.patch(order, Json.parse(set));
  }
}
