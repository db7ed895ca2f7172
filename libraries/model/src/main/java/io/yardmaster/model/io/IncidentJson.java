package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.IncidentValidator;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The native form of an event. Whether it fits a site is for the {@link IncidentValidator}. */
public final class IncidentJson {
  private static final List<String> COMMON_FIELDS = List.of("at", "type");
  private static final Map<String, List<String>> FIELDS_OF_TYPE =
      new TreeMap<>(
          Map.of(
              "stall",
              List.of("vehicle", "seconds"),
              "closeLane",
              List.of("from", "to", "seconds"),
              "breakdown",
              List.of("vehicle"),
              "repair",
              List.of("vehicle"),
              "withdraw",
              List.of("order"),
              "change",
              List.of("order", "set"),
              "addVehicle",
              List.of("vehicle"),
              "removeVehicle",
              List.of("vehicle")));
  private static final List<String> ALL_FIELDS =
      Fields.join(COMMON_FIELDS, FIELDS_OF_TYPE.values().stream().flatMap(List::stream).toList());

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

  /**
   * Reads one event.
   *
   * @param orders finds the order that a {@code change} patches; it is not asked for other events
   */
  public Incident read(JsonNode value, double defaultAt, Function<String, @Nullable Order> orders) {
    String type = Fields.of(value, ALL_FIELDS).id("type");
    List<String> own = FIELDS_OF_TYPE.get(type);
    if (own == null) {
      throw new BadInputException(Quote.unknown("type", type, FIELDS_OF_TYPE.keySet()));
    }
    Fields event = Fields.of(value, Fields.join(COMMON_FIELDS, own));
    double at = event.time("at", timestamps, defaultAt);
    return switch (type) {
      case "stall" ->
          new Incident.Stall(at, event.id("vehicle"), event.number("seconds", Range.TIME));
      case "closeLane" ->
          new Incident.CloseLane(
              at, event.id("from"), event.id("to"), event.number("seconds", Range.TIME));
      case "breakdown" -> new Incident.Breakdown(at, event.id("vehicle"));
      case "repair" -> new Incident.Repair(at, event.id("vehicle"));
      case "withdraw" -> new Incident.Withdraw(at, event.id("order"));
      case "addVehicle" -> new Incident.AddVehicle(at, newVehicle(event));
      case "removeVehicle" -> new Incident.RemoveVehicle(at, event.id("vehicle"));
      default -> new Incident.Change(at, changed(event, orders));
    };
  }

  private static Vehicle newVehicle(Fields event) {
    JsonNode vehicle = event.value("vehicle");
    try {
      return VehicleJson.read(vehicle);
    } catch (BadInputException fault) {
      throw fault.at("vehicle");
    }
  }

  private Order changed(Fields event, Function<String, @Nullable Order> orders) {
    Order order = orders.apply(event.id("order"));
    if (order == null) {
      throw new BadInputException("unknown order " + Quote.of(event.id("order")));
    }
    JsonNode patch = event.value("set");
    try {
      return OrderJson.live(timestamps).patch(order, patch);
    } catch (BadInputException fault) {
      throw fault.at("set");
    }
  }
}
