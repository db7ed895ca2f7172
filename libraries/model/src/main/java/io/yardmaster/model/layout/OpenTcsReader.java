package io.yardmaster.model.layout;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.VehicleJson;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads an openTCS plant model, whose units are millimetres. */
final class OpenTcsReader {
  private static final Range MILLIMETRES = new Range(-1e12, 1e12);
  private static final Range SPEED = new Range(0, 1e9);
  private static final Set<String> IDLE_OPERATIONS = Set.of("NOP", "MOVE", "PARK");
  private static final String MAP = "vda5050:mapId";

  private final Ignored ignored = new Ignored();
  private final Draft draft = new Draft(ignored);
  private final Set<String> routingGroups = new LinkedHashSet<>();
  private final Set<String> vehicleMaps = new HashSet<>();
  private final Map<String, Group.LaneEnds> paths = new HashMap<>();
  private final Map<String, List<String>> locations = new HashMap<>();

  private OpenTcsReader() {}

  /** Refuses too large a plant before its tree is built. */
  static void checkCounts(String xml) {
    Limits.requireAtMost(StringUtils.countMatches(xml, "<point "), Limits.NODES, "nodes");
    Limits.requireAtMost(StringUtils.countMatches(xml, "<vehicle "), Limits.VEHICLES, "vehicles");
  }

  static Layout read(JsonNode document) {
    if (!document.has("model")) {
      throw new BadInputException(
          "expected an openTCS plant <model>, but the XML's root is "
              + Quote.of(document.fieldNames().next()));
    }
    return new OpenTcsReader().layout(document);
  }

  private Layout layout(JsonNode document) {
    Part model = Part.root(document, ignored).part("model");
    model.skip("version");
    List<Vehicle> vehicles = model.parts("vehicle").stream().map(this::vehicle).toList();
    Limits.requireAtMost(routingGroups.size(), 100, "routing groups");
    model.parts("point").forEach(this::readPoint);
    model.parts("path").forEach(this::readPath);
    Map<String, Set<Role>> rolesOfType = new HashMap<>();
    for (Part type : model.parts("locationType")) {
      rolesOfType.put(type.ownId("name"), roles(type));
    }
    model.parts("location").forEach(location -> readLocation(location, rolesOfType));
    model.parts("block").forEach(this::readBlock);
    vehicles.forEach(draft::addVehicle);
    return draft.finish(model.text("name"), "an openTCS plant model");
  }

  private Vehicle vehicle(Part vehicle) {
    String id = vehicle.ownId("name");
    Part properties = vehicle.properties("property");
    String group = properties.optionalId("tcs:routingGroup");
    if (group != null) {
      routingGroups.add(group);
    }
    String map = properties.optionalId(MAP);
    if (map != null) {
      vehicleMaps.add(map);
    }
    double speed = vehicle.number("maxVelocity", SPEED, 0) / 1000;
    return Vehicle.at(id, properties.text("loopback:initialPosition"))
        .withSpeed(speed >= Range.SPEED.least() ? speed : 1)
        .withType(group)
        .withSize(size(vehicle));
  }

  /** The circle that its box sweeps when it turns about its reference point. */
  private static double size(Part vehicle) {
    Part box = vehicle.part("boundingBox");
    double length =
        box.number("length", Range.AMOUNT, vehicle.number("length", Range.AMOUNT, 0))
            + 2 * Math.abs(box.number("referenceOffsetX", MILLIMETRES, 0));
    double width =
        box.number("width", Range.AMOUNT, 0)
            + 2 * Math.abs(box.number("referenceOffsetY", MILLIMETRES, 0));
    double metres = Math.ceil(Math.hypot(length, width)) / 1000;
    return vehicle.placed(() -> VehicleJson.SIZE.check("its size in metres", metres));
  }

  private void readPoint(Part point) {
    String id = point.ownId("name");
    point.skip("outgoingPath");
    String map = point.properties("property").optionalId(MAP);
    draft.addNode(
        point,
        id,
        coordinate(point, "X"),
        coordinate(point, "Y"),
        point.has("positionZ") || point.has("zPosition") ? coordinate(point, "Z") : 0,
        map == null && vehicleMaps.size() == 1 ? vehicleMaps.iterator().next() : map);
    switch (point.text("type")) {
      case "PARK_POSITION" -> draft.addRole(id, Role.PARKING);
      case "REPORT_POSITION" -> ignored.add("the ban on halting at report positions", id);
      default -> {}
    }
  }

  /** Models before version 6 spell it xPosition. */
  private static double coordinate(Part point, String axis) {
    String older = axis.toLowerCase(Locale.ROOT) + "Position";
    return point.number(point.has(older) ? older : "position" + axis, MILLIMETRES) / 1000;
  }

  private void readPath(Part path) {
    String id = path.ownId("name");
    Group.LaneEnds ends = new Group.LaneEnds(path.id("sourcePoint"), path.id("destinationPoint"));
    double metres = path.number("length", Range.AMOUNT, 0) / 1000;
    double forward = path.number("maxVelocity", SPEED, Double.POSITIVE_INFINITY) / 1000;
    double reverse = path.number("maxReverseVelocity", SPEED, 0) / 1000;
    Part properties = path.properties("property");
    if (path.flag("locked")) {
      ignored.add("locked paths", id);
      return;
    } else if (!draft.canJoin(ends.from(), ends.to(), id)) {
      return;
    }
    Double length = metres > 0 ? metres : null;
    boolean leadsOn = addLane(id, ends, length, forward, properties, "Forward");
    boolean leadsBack =
        addLane(
            id, new Group.LaneEnds(ends.to(), ends.from()), length, reverse, properties, "Reverse");
    if (!leadsOn && !leadsBack) {
      ignored.add("paths that no vehicle may use", id);
      return;
    }
    paths.put(id, ends);
    for (Part operation : path.parts("peripheralOperation")) {
      String device = operation.id("locationName");
      operation.skip("name", "executionTrigger", "completionRequired");
      draft.addToGroup(device, ends.from(), ends.to());
      ignored.add("the operation of peripherals, which only hold one vehicle at a time", device);
    }
  }

  /** An infinite routing cost bars a routing group from one direction of a path. */
  private boolean addLane(
      String id,
      Group.LaneEnds ends,
      @Nullable Double length,
      double speed,
      Part costs,
      String way) {
    List<String> admitted =
        routingGroups.stream()
            .filter(group -> !costs.text("tcs:routingCost" + way + group).equals("Infinity"))
            .toList();
    if (speed < Range.SPEED.least() || (admitted.isEmpty() && !routingGroups.isEmpty())) {
      return false;
    }
    List<String> only = admitted.size() == routingGroups.size() ? List.of() : admitted;
    Double limit = Double.isInfinite(speed) ? null : speed;
    draft.addLane(new Lane(ends.from(), ends.to(), length, limit, true, id, only));
    return true;
  }

  private void readLocation(Part location, Map<String, Set<Role>> rolesOfType) {
    String id = location.ownId("name");
    if (location.flag("locked")) {
      ignored.add("locked locations", id);
      location.skip("type", "link");
      return;
    }
    Set<Role> usual = rolesOfType.getOrDefault(location.text("type"), Set.of(Role.STATION));
    List<String> points = new ArrayList<>();
    for (Part link : location.parts("link")) {
      String point = link.id("point");
      Set<Role> roles = link.has("allowedOperation") ? roles(link) : usual;
      if (!draft.has(point)) {
        ignored.add("links to unknown points, of locations", id);
        continue;
      }
      points.add(point);
      roles.forEach(role -> draft.addRole(point, role));
    }
    locations.put(id, points);
    draft.addPlace(id, points);
  }

  /** What the operations that a location type or a link allows make of a point. */
  private static Set<Role> roles(Part owner) {
    Set<Role> roles = EnumSet.noneOf(Role.class);
    for (Part operation : owner.parts("allowedOperation")) {
      String name = operation.id("name").toUpperCase(Locale.ROOT);
      if (name.contains("CHARG") && !name.contains("DISCHARG")) {
        roles.add(Role.CHARGER);
      } else if (!IDLE_OPERATIONS.contains(name)) {
        roles.add(Role.STATION);
      }
    }
    return roles;
  }

  private void readBlock(Part block) {
    String id = block.ownId("name");
    List<Part> members = block.parts("member");
    if (block.text("type").equals("SAME_DIRECTION_ONLY") && !members.isEmpty()) {
      ignored.add("following in one direction, in blocks that now hold one vehicle", id);
    }
    for (Part member : members) {
      String name = member.id("name");
      Group.LaneEnds path = paths.get(name);
      if (draft.has(name)) {
        draft.addToGroup(id, name);
      } else if (path != null) {
        draft.addToGroup(id, path.from(), path.to());
      } else if (locations.containsKey(name)) {
        locations.get(name).forEach(point -> draft.addToGroup(id, point));
      } else {
        ignored.add("members of blocks that are unknown or were left out", name);
      }
    }
  }
}
