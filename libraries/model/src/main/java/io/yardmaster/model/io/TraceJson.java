package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.trace.Trace;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes a trace as JSON Lines: a line for each vehicle, then one for each finished order. */
public final class TraceJson {
  private TraceJson() {}

  public static void write(Trace trace, Appendable out) throws IOException {
    for (Trace.Journey journey : trace.journeys()) {
      ObjectNode line = Json.object().put("vehicle", journey.vehicle());
      ArrayNode visits = line.putArray("visits");
      journey.visits().forEach(visit -> visits.add(visit(visit)));
      out.append(line.toString()).append('\n');
    }
    for (Trace.Service service : trace.services()) {
      out.append(service(service).toString()).append('\n');
    }
  }

  /** A finished order's line. */
  public static JsonNode service(Trace.Service service) {
    ObjectNode line = Json.object().put("order", service.order()).put("vehicle", service.vehicle());
    Json.putIfPresent(line, "pickupAt", service.pickupAt());
    Json.putIfPresent(line, "deliveryAt", service.deliveryAt());
    Json.putIfPresent(line, "visitAt", service.visitAt());
    service.stopsAt().forEach(at -> line.withArrayProperty("stopsAt").add(Json.number(at)));
    return line;
  }

  /** A visit as it stands in its vehicle's line. */
  public static JsonNode visit(Trace.Visit visit) {
    return Json.object()
        .arrayNode()
        .add(visit.node())
        .add(time(visit.arrival()))
        .add(time(visit.departure()));
  }

  private static JsonNode time(@Nullable Double seconds) {
    return seconds == null ? NullNode.getInstance() : Json.number(seconds);
  }
}
