package io.yardmaster.gateway.vda;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.internal.JsonText;
import io.yardmaster.model.site.Lane;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes the messages for one vehicle.
 *
 * <p>The text of version 2.0 and its schemas spell some fields differently, and vehicles follow
 * either. So a 2.0 vehicle is sent both spellings, unless its dialect chooses.
 */
public final class Encoder {
  // The standard's spelling comes first.
  static final List<String> LISTS = List.of("actions", "instantActions");
  static final List<String> DEVIATIONS = List.of("allowedDeviationXY", "allowedDeviationXy");

  private static final DateTimeFormatter TIMESTAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Sender vehicle;
  private final Dialect dialect;
  private final Version version;

  public Encoder(Sender vehicle, Dialect dialect) {
    this.vehicle = vehicle;
    this.dialect = dialect;
    version = Version.of(vehicle.version());
  }

  public String order(VehicleOrder order, long headerId, Instant now) {
    ObjectNode message = header(headerId, now);
    message.put("orderId", order.id()).put("orderUpdateId", order.update());
    ArrayNode nodes = message.putArray("nodes");
    ArrayNode edges = message.putArray("edges");
    for (int index = 0; index < order.nodes().size(); index++) {
      writeNode(nodes.addObject(), order, index);
      if (index > 0) {
        writeEdge(edges.addObject(), order, index);
      }
    }
    return JsonText.escapeLoneSurrogates(message.toString());
  }

  public String instantAction(Action action, String id, long headerId, Instant now) {
    ObjectNode message = header(headerId, now);
    for (String field : spellings(LISTS, dialect.instantActionsField())) {
      ObjectNode written = message.putArray(field).addObject();
      writeAction(written, action, id, "NONE");
      if (version == Version.V2_0 && dialect.instantActionsField() == null) {
        written.put("actionName", action.type());
      }
    }
    return message.toString();
  }

  private ObjectNode header(long headerId, Instant now) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("headerId", headerId)
        .put("timestamp", TIMESTAMP.format(now))
        .put("version", vehicle.version())
        .put("manufacturer", vehicle.manufacturer())
        .put("serialNumber", vehicle.serialNumber());
  }

  private void writeNode(ObjectNode node, VehicleOrder order, int index) {
    VehicleOrder.Waypoint point = order.nodes().get(index);
    node.put("nodeId", point.id())
        .put("sequenceId", order.firstSequence() + 2L * index)
        .put("released", index < order.released());
    ObjectNode position = node.putObject("nodePosition").put("x", point.x()).put("y", point.y());
    if (point.theta() != null) {
      position.put("theta", point.theta());
    }
    for (String field : spellings(DEVIATIONS, dialect.deviationField())) {
      if (version == Version.V3_0) {
        position
            .putObject(field)
            .put("a", point.deviation())
            .put("b", point.deviation())
            .put("theta", 0);
      } else {
        position.put(field, point.deviation());
      }
    }
    position.put("mapId", point.map());
    ArrayNode actions = node.putArray("actions");
    if (index == 0 && order.action() != null) {
      writeAction(actions.addObject(), order.action(), VehicleOrder.actionId(order.id()), "HARD");
    }
  }

  private void writeEdge(ObjectNode edge, VehicleOrder order, int toIndex) {
    Lane lane = order.lanes().get(toIndex - 1);
    String from = order.nodes().get(toIndex - 1).id();
    String to = order.nodes().get(toIndex).id();
    edge.put("edgeId", lane.id() != null ? lane.id() : from + "-" + to)
        .put("sequenceId", order.firstSequence() + 2L * toIndex - 1)
        .put("released", toIndex < order.released());
    if (version != Version.V3_0) {
      edge.put("startNodeId", from).put("endNodeId", to);
    }
    if (lane.maxSpeed() != null) {
      edge.put(version == Version.V3_0 ? "maximumSpeed" : "maxSpeed", lane.maxSpeed());
    }
    edge.putArray("actions");
  }

  private static void writeAction(ObjectNode written, Action action, String id, String blocking) {
    written.put("actionType", action.type()).put("actionId", id).put("blockingType", blocking);
    if (!action.parameters().isEmpty()) {
      ArrayNode parameters = written.putArray("actionParameters");
      new TreeMap<>(action.parameters())
          .forEach((key, value) -> parameters.addObject().put("key", key).set("value", value));
    }
  }

  private List<String> spellings(List<String> known, @Nullable String chosen) {
    if (chosen != null) {
      return List.of(chosen);
    }
    return version == Version.V2_0 ? known : known.subList(0, 1);
  }
}
