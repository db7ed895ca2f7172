package io.yardmaster.model.layout;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.io.Fields;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a site in VDMA's Layout Interchange Format 1.0.0, with a layout for each map. */
public final class LifWriter {
  private final Site site;
  private final Set<String> allTypes = new TreeSet<>();
  private final Map<String, Set<String>> typesAt = new HashMap<>();
  private final Map<Optional<String>, ObjectNode> layouts = new LinkedHashMap<>();
  private final Map<String, ObjectNode> layoutOfNode = new HashMap<>();
  private final Map<String, ObjectNode> edges = new HashMap<>();
  private final Set<String> givenIds = new HashSet<>();
  private final Set<String> stationIds = new HashSet<>();

  private LifWriter(Site site) {
    this.site = site;
    site.stations().forEach(station -> stationIds.add(station.id()));
    site.lanes().forEach(lane -> allTypes.addAll(lane.vehicleTypes()));
    site.vehicles().stream().map(Vehicle::type).filter(Objects::nonNull).forEach(allTypes::add);
    if (allTypes.isEmpty()) {
      allTypes.add(LifReader.ANY_TYPE);
    }
    for (Lane lane : site.lanes()) {
      for (String end : List.of(lane.from(), lane.to())) {
        typesAt.computeIfAbsent(end, id -> new TreeSet<>()).addAll(typesOf(lane));
      }
      if (lane.id() != null) {
        givenIds.add(lane.id());
      }
    }
  }

  public static void write(Site site, Instant now, Appendable out) throws IOException {
    LifWriter writer = new LifWriter(site);
    site.nodes().forEach(writer::addNode);
    site.stations()
        .forEach(station -> writer.addStation(station.id(), Role.STATION, station.nodes()));
    for (Lane lane : site.lanes()) {
      writer.addEdge(lane, lane.from(), lane.to(), lane.id());
      if (!lane.oneWay()) {
        writer.addEdge(lane, lane.to(), lane.from(), null);
      }
    }
    ObjectNode file = Json.object();
    file.putObject("metaInformation")
        .put("projectIdentification", site.id())
        .put("creator", "Yardmaster")
        .put("exportTimestamp", now.truncatedTo(ChronoUnit.MILLIS).toString())
        .put("lifVersion", "1.0.0");
    file.putArray("layouts").addAll(writer.layouts.values());
    DefaultPrettyPrinter indented =
        new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
    out.append(new ObjectMapper().writer(indented).writeValueAsString(file)).append('\n');
  }

  /** What this site has that LIF has no place for. */
  public static List<String> leftOut(Site site) {
    Map<String, Boolean> kinds = new LinkedHashMap<>();
    kinds.put("vehicles", !site.vehicles().isEmpty());
    kinds.put("groups", !site.groups().isEmpty());
    kinds.put(
        "stations' parameters",
        site.stations().stream().anyMatch(station -> !station.parameters().isEmpty()));
    kinds.put("tight spacing", site.spacing() == Spacing.TIGHT);
    kinds.put("nodes' z", site.nodes().stream().anyMatch(node -> node.z() != 0));
    kinds.put("nodes' capacity", site.nodes().stream().anyMatch(node -> node.capacity() > 1));
    kinds.put("crossSeconds", site.nodes().stream().anyMatch(node -> node.crossSeconds() > 0));
    kinds.put("lanes' length", site.lanes().stream().anyMatch(lane -> lane.length() != null));
    kinds.values().removeIf(present -> !present);
    return List.copyOf(kinds.keySet());
  }

  private void addNode(Node node) {
    ObjectNode layout = layouts.computeIfAbsent(Optional.ofNullable(node.map()), this::newLayout);
    layoutOfNode.put(node.id(), layout);
    ObjectNode json = layout.withArrayProperty("nodes").addObject().put("nodeId", node.id());
    if (node.map() != null) {
      json.put("mapId", node.map());
    }
    json.putObject("nodePosition").put("x", node.x()).put("y", node.y());
    ArrayNode properties = json.putArray("vehicleTypeNodeProperties");
    for (String type : typesAt.getOrDefault(node.id(), allTypes)) {
      ObjectNode property = properties.addObject().put("vehicleTypeId", type);
      node.roles().stream()
          .flatMap(role -> actionsOf(role).stream())
          .forEach(
              action ->
                  property
                      .withArrayProperty("actions")
                      .addObject()
                      .put("actionType", action)
                      .put("requirementType", "CONDITIONAL")
                      .put("blockingType", "HARD"));
    }
    for (Role role : node.roles()) {
      String id = node.id();
      while (!stationIds.add(id)) {
        id += "-" + Fields.spelling(role);
      }
      addStation(id, role, List.of(node.id()));
    }
  }

  private void addStation(String id, Role role, List<String> nodes) {
    ObjectNode station =
        requireNonNull(layoutOfNode.get(nodes.get(0))).withArrayProperty("stations").addObject();
    station.put("stationId", id).put("stationName", Fields.spelling(role));
    nodes.forEach(station.putArray("interactionNodeIds")::add);
  }

  private static List<String> actionsOf(Role role) {
    return switch (role) {
      case STATION -> List.of("pick", "drop");
      case CHARGER -> List.of("startCharging", "stopCharging");
      case PARKING -> List.of();
    };
  }

  private ObjectNode newLayout(Optional<String> map) {
    ObjectNode layout =
        Json.object().put("layoutId", map.map(name -> site.id() + "-" + name).orElse(site.id()));
    layout.put("layoutVersion", "1");
    map.ifPresent(name -> layout.put("layoutLevelId", name));
    Stream.of("nodes", "edges", "stations").forEach(layout::putArray);
    return layout;
  }

  private void addEdge(Lane lane, String from, String to, @Nullable String givenId) {
    ObjectNode edge = givenId == null ? null : edges.get(givenId);
    if (edge == null || !takesMoreTypes(edge, from, to, typesOf(lane))) {
      String id = givenId != null && edge == null ? givenId : freshId(from + "-" + to);
      edge = requireNonNull(layoutOfNode.get(from)).withArrayProperty("edges").addObject();
      edges.put(id, edge.put("edgeId", id).put("startNodeId", from).put("endNodeId", to));
    }
    for (String type : typesOf(lane)) {
      ObjectNode property = edge.withArrayProperty("vehicleTypeEdgeProperties").addObject();
      property.put("vehicleTypeId", type).put("rotationAllowed", false);
      if (lane.maxSpeed() != null) {
        property.put("maxSpeed", lane.maxSpeed());
      }
    }
  }

  /** Lanes that share an id and their ends were one edge, whose types differ in speed or length. */
  private static boolean takesMoreTypes(
      ObjectNode edge, String from, String to, Collection<String> types) {
    return edge.path("startNodeId").asText().equals(from)
        && edge.path("endNodeId").asText().equals(to)
        && Collections.disjoint(edge.findValuesAsText("vehicleTypeId"), types);
  }

  private String freshId(String wanted) {
    String id = wanted;
    for (int number = edges.size(); edges.containsKey(id) || givenIds.contains(id); number++) {
      id = wanted + "-" + number;
    }
    return id;
  }

  private Collection<String> typesOf(Lane lane) {
    return lane.vehicleTypes().isEmpty() ? allTypes : lane.vehicleTypes();
  }
}
