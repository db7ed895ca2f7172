package io.yardmaster.model.layout;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.validation.Range;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads VDMA's Layout Interchange Format. All layouts of a file become one site. */
final class LifReader {
  /** LIF wants a type on every edge. This one stands for no restriction. */
  static final String ANY_TYPE = "any";

  private static final Pattern TOP_KEY = Pattern.compile("\"(layouts|metaInformation)\"\\s*+:");
  private static final Pattern CHARGING = Pattern.compile("(?i)(?<![a-z])(re)?charg");
  private static final Pattern PARKING =
      Pattern.compile("(?i)(?<![a-z])(park(ing)?|dwell(ing)?)(?![a-z])");

  /** What may differ between the types that use one edge. */
  private record Passage(@Nullable Double length, @Nullable Double maxSpeed) {}

  private final Ignored ignored = new Ignored();
  private final Draft draft = new Draft(ignored);
  private final Map<String, Set<String>> typesAt = new HashMap<>();

  private LifReader() {}

  static boolean begins(String content) {
    return (Json.begins(content) || content.stripLeading().startsWith("/"))
        && TOP_KEY.matcher(content).find();
  }

  static boolean recognises(JsonNode file) {
    return file.has("layouts") || file.has("metaInformation");
  }

  static Layout read(JsonNode file) {
    return new LifReader().layout(file);
  }

  private Layout layout(JsonNode json) {
    Part file = Part.root(json, ignored);
    Part meta = file.part("metaInformation");
    meta.skip("creator", "exportTimestamp", "lifVersion");
    List<Part> layouts = file.parts("layouts");
    // An edge or a station may name a node of a later layout.
    for (Part layout : layouts) {
      layout.skip("layoutId", "layoutVersion");
      String level = layout.optionalId("layoutLevelId");
      layout.parts("nodes").forEach(node -> readNode(node, level));
    }
    for (Part layout : layouts) {
      layout.parts("edges").forEach(this::readEdge);
      layout.parts("stations").forEach(this::readStation);
    }
    // LIF has no word for a parking place, and most plants leave idle vehicles on their chargers.
    if (draft.nodes().stream().noneMatch(node -> node.has(Role.PARKING))) {
      draft.nodes().stream()
          .filter(node -> node.has(Role.CHARGER))
          .forEach(node -> draft.addRole(node.id(), Role.PARKING));
    }
    return draft.finish(meta.text("projectIdentification"), "VDMA LIF");
  }

  private void readNode(Part node, @Nullable String level) {
    String id = node.ownId("nodeId");
    String map = node.optionalId("mapId");
    Part position = node.part("nodePosition");
    draft.addNode(
        node,
        id,
        position.number("x", Range.COORDINATE),
        position.number("y", Range.COORDINATE),
        position.number("z", Range.COORDINATE, 0),
        map != null ? map : level);
    for (Part property : node.parts("vehicleTypeNodeProperties")) {
      typesAt.computeIfAbsent(id, key -> new HashSet<>()).add(typeOf(property));
      for (Part action : property.parts("actions")) {
        String type = action.text("actionType");
        switch (type.toLowerCase(Locale.ROOT)) {
          case "pick", "drop" -> draft.addRole(id, Role.STATION);
          case "startcharging", "stopcharging" -> draft.addRole(id, Role.CHARGER);
          default -> ignored.add("actions on nodes", type);
        }
      }
    }
  }

  private void readEdge(Part edge) {
    String id = edge.has("edgeId") ? edge.ownId("edgeId") : null;
    String from = edge.id("startNodeId");
    String to = edge.id("endNodeId");
    String name = id != null ? id : from + " to " + to;
    List<Part> properties = edge.parts("vehicleTypeEdgeProperties");
    if (!draft.canJoin(from, to, name)) {
      return;
    }
    double straight = draft.node(from).straightLineTo(draft.node(to));
    Map<Passage, Set<String>> typesOf = new LinkedHashMap<>();
    for (Part property : properties) {
      String type = typeOf(property);
      if (!isListedAt(from, type) || !isListedAt(to, type)) {
        ignored.add("nodes' vehicle types, where an edge there admits more", name);
      }
      double speed = property.number("maxSpeed", new Range(0, Range.SPEED.most()), 0);
      Passage passage =
          new Passage(
              length(property, straight, name), speed >= Range.SPEED.least() ? speed : null);
      typesOf.computeIfAbsent(passage, key -> new LinkedHashSet<>()).add(type);
    }
    if (typesOf.isEmpty()) {
      typesOf.put(new Passage(null, null), Set.of(ANY_TYPE));
    }
    typesOf.forEach(
        (passage, types) -> {
          List<String> only = types.contains(ANY_TYPE) ? List.of() : List.copyOf(types);
          draft.addLane(new Lane(from, to, passage.length, passage.maxSpeed, true, id, only));
        });
  }

  private boolean isListedAt(String node, String type) {
    Set<String> types = typesAt.get(node);
    return types == null || types.contains(type) || types.contains(ANY_TYPE);
  }

  /** Null for the straight line. */
  private @Nullable Double length(Part property, double straight, String edge) {
    if (!property.has("trajectory")) {
      return null;
    }
    Nurbs curve = new Nurbs(property.part("trajectory"));
    if (!curve.isValid()) {
      ignored.add("trajectories that are no valid NURBS", edge);
      return null;
    }
    double length = Math.rint(curve.length() * 1000) / 1000;
    if (length < straight - 0.01) {
      ignored.add("trajectories that are too short to join their nodes", edge);
    } else if (length > straight + 0.001) {
      ignored.add("the shape, but not the length, of curved edges", edge);
      return property.placed(() -> Range.AMOUNT.check("the trajectory's length", length));
    }
    return null;
  }

  private void readStation(Part station) {
    String name = station.text("stationName");
    String id = station.has("stationId") ? station.text("stationId") : name;
    String kind = station.has("stationType") ? station.text("stationType") : name;
    Role role = Role.STATION;
    if (CHARGING.matcher(kind).find()) {
      role = Role.CHARGER;
    } else if (PARKING.matcher(kind).find()) {
      role = Role.PARKING;
    }
    List<String> named = station.ids("interactionNodeIds");
    List<String> nodes = named.stream().filter(draft::has).toList();
    if (nodes.isEmpty() || nodes.size() < named.size()) {
      ignored.add("unknown or missing nodes of stations", id);
    }
    for (String node : nodes) {
      draft.addRole(node, role);
    }
    draft.addPlace(id, nodes);
  }

  private static String typeOf(Part property) {
    return Objects.requireNonNullElse(property.optionalId("vehicleTypeId"), ANY_TYPE);
  }
}
