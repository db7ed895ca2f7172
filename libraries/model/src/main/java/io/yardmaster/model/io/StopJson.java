package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.List;

/** The native form of a stop, by itself or in an order's list. */
record StopJson(Timestamps timestamps) {
  static final List<String> FIELDS =
      List.of("node", "earliest", "latest", "duration", "parameters");
  static final List<String> LISTED_FIELDS = Fields.join(FIELDS, List.of("kind", "load"));

  // Loads such as 0.1 and 0.2 do not add up exactly.
  private static final double ROUNDING = 1e-9;

  Stop read(JsonNode value) {
    if (value.isTextual()) {
      throw new BadInputException(
          "a stop is an object; write {\"node\": " + Quote.of(value.textValue()) + "}");
    }
    return stop(Fields.of(value, FIELDS));
  }

  /** An order's {@code stops}, which deliver all that they pick up, and no more. */
  List<OrderStop> readList(Fields order) {
    List<OrderStop> stops = order.list("stops", Limits.STOPS, this::listed);
    if (stops.isEmpty()) {
      throw new BadInputException("\"stops\" needs at least one stop");
    }
    checkLoads(stops);
    return stops;
  }

  private OrderStop listed(JsonNode value) {
    Fields fields = Fields.of(value, LISTED_FIELDS);
    StopKind kind = fields.requiredChoice("kind", StopKind.class);
    if (kind != StopKind.VISIT) {
      return new OrderStop(kind, stop(fields), fields.number("load", Range.AMOUNT, 1));
    } else if (fields.number("load", Range.AMOUNT, 0) > 0) {
      throw new BadInputException("a visit has no \"load\"");
    }
    return OrderStop.visit(stop(fields));
  }

  private Stop stop(Fields fields) {
    Stop stop =
        new Stop(
            fields.id("node"),
            fields.time("earliest", timestamps, 0),
            fields.has("latest") ? fields.time("latest", timestamps) : null,
            fields.number("duration", Range.TIME, 0),
            UserValues.parameters(fields));
    if (stop.earliest() > stop.latestOrNever() && !timestamps.equals(Timestamps.UNCONVERTED)) {
      throw new BadInputException(
          "\"earliest\" (%s) is after \"latest\" (%s)"
              .formatted(Quote.number(stop.earliest()), Quote.number(stop.latestOrNever())));
    }
    return stop;
  }

  private static void checkLoads(List<OrderStop> stops) {
    double pickedUp = 0;
    double aboard = 0;
    boolean anyPickup = false;
    for (int index = 0; index < stops.size(); index++) {
      OrderStop stop = stops.get(index);
      anyPickup |= stop.kind() == StopKind.PICKUP;
      pickedUp += Math.max(0, stop.loadChange());
      if (stop.kind() == StopKind.DELIVERY
          && (!anyPickup || stop.load() > aboard + ROUNDING * pickedUp)) {
        String held = aboard > 0 ? "only " + Quote.number(aboard) : "nothing";
        throw fault(
            stops,
            index,
            "delivers " + Quote.number(stop.load()) + ", but the order has " + held + " aboard");
      }
      aboard += stop.loadChange();
    }
    if (aboard > ROUNDING * pickedUp) {
      throw fault(
          stops,
          stops.size() - 1,
          "ends the order with " + Quote.number(aboard) + " still aboard; an order ends empty");
    }
  }

  private static BadInputException fault(List<OrderStop> stops, int index, String cause) {
    OrderStop stop = stops.get(index);
    return new BadInputException(
            "the " + stop.kind().label() + " at " + Quote.of(stop.stop().node()) + " " + cause)
        .at("stops[" + index + "]");
  }

  static void write(Stop stop, ObjectNode json) {
    json.put("node", stop.node());
    Json.putUnless(json, "earliest", stop.earliest(), 0);
    Json.putIfPresent(json, "latest", stop.latest());
    Json.putUnless(json, "duration", stop.duration(), 0);
    UserValues.putIfAny(json, "parameters", stop.parameters());
  }

  static void writeListed(OrderStop stop, ObjectNode json) {
    write(stop.stop(), json.put("kind", stop.kind().label()));
    if (stop.kind() != StopKind.VISIT) {
      Json.putUnless(json, "load", stop.load(), 1);
    }
  }
}
