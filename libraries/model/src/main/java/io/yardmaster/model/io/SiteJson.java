package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Range;
import io.yardmaster.model.validation.SiteValidator;
import java.io.IOException;
import java.util.Collection;
import java.util.List;

/** The native form of a site. What is read still has to pass the {@link SiteValidator}. */
public final class SiteJson {
  /** The id of a site that states none. */
  public static final String DEFAULT_ID = "default";

  private static final List<String> SITE =
      List.of("id", "spacing", "nodes", "lanes", "groups", "stations", "vehicles");
  private static final List<String> NODE =
      List.of("id", "x", "y", "z", "roles", "capacity", "crossSeconds", "map");
  private static final List<String> LANE =
      List.of("from", "to", "length", "maxSpeed", "oneWay", "id", "vehicleTypes");
  private static final List<String> GROUP = List.of("id", "nodes", "lanes");
  private static final List<String> STATION = List.of("id", "nodes", "parameters");
  private static final List<String> LANE_ENDS = List.of("from", "to");

  private SiteJson() {}

  public static Site read(JsonNode value) {
    return read(value, List.of(), List.of());
  }

  /** Allows further fields on the site and on its vehicles, which the caller reads by itself. */
  public static Site read(
      JsonNode value, Collection<String> extraSiteFields, Collection<String> extraVehicleFields) {
    Fields site = Fields.of(value, Fields.join(SITE, extraSiteFields));
    List<String> vehicleFields = Fields.join(VehicleJson.FIELDS, extraVehicleFields);
    return new Site(
        site.has("id") ? site.id("id") : DEFAULT_ID,
        site.choice("spacing", Spacing.CLEAR),
        site.list("nodes", Limits.NODES, entry -> node(Fields.of(entry, NODE))),
        site.list("lanes", Limits.LANES, entry -> lane(Fields.of(entry, LANE))),
        site.list(
            "vehicles",
            Limits.VEHICLES,
            entry -> VehicleJson.read(Fields.of(entry, vehicleFields))),
        site.list("groups", Limits.GROUPS, entry -> group(Fields.of(entry, GROUP))),
        site.list("stations", Limits.STATIONS, entry -> station(Fields.of(entry, STATION))));
  }

  private static Node node(Fields node) {
    return new Node(
        node.id("id"),
        node.number("x", Range.COORDINATE),
        node.number("y", Range.COORDINATE),
        node.number("z", Range.COORDINATE, 0),
        node.choices("roles", Role.class),
        node.integer("capacity", 1, Limits.VEHICLES, 1),
        node.number("crossSeconds", Range.TIME, 0),
        node.optionalId("map"));
  }

  private static Lane lane(Fields lane) {
    return new Lane(
        lane.id("from"),
        lane.id("to"),
        lane.optionalNumber("length", Range.AMOUNT),
        lane.optionalNumber("maxSpeed", Range.SPEED),
        lane.flag("oneWay"),
        lane.optionalId("id"),
        lane.ids("vehicleTypes"));
  }

  private static Group group(Fields group) {
    return new Group(
        group.id("id"),
        group.ids("nodes"),
        group.list("lanes", Limits.LIST_LENGTH, entry -> laneEnds(Fields.of(entry, LANE_ENDS))));
  }

  private static Station station(Fields station) {
    return new Station(station.id("id"), station.ids("nodes"), UserValues.parameters(station));
  }

  private static Group.LaneEnds laneEnds(Fields lane) {
    return new Group.LaneEnds(lane.id("from"), lane.id("to"));
  }

  /** Leaves out the optional fields that hold their default. */
  public static ObjectNode toJson(Site site) {
    ObjectNode json =
        Json.object().put("id", site.id()).put("spacing", Fields.spelling(site.spacing()));
    json.putArray("nodes").addAll(site.nodes().stream().map(SiteJson::nodeJson).toList());
    json.putArray("lanes").addAll(site.lanes().stream().map(SiteJson::laneJson).toList());
    if (!site.groups().isEmpty()) {
      json.putArray("groups").addAll(site.groups().stream().map(SiteJson::groupJson).toList());
    }
    if (!site.stations().isEmpty()) {
      json.putArray("stations")
          .addAll(site.stations().stream().map(SiteJson::stationJson).toList());
    }
    json.putArray("vehicles").addAll(site.vehicles().stream().map(VehicleJson::toJson).toList());
    return json;
  }

  /** Writes one node, lane or vehicle a line, so that the file is easy to edit and compare. */
  public static void write(Site site, Appendable out) throws IOException {
    Json.writeEntryPerLine(toJson(site), out);
  }

  private static ObjectNode nodeJson(Node node) {
    ObjectNode json = Json.object().put("id", node.id());
    json.set("x", Json.number(node.x()));
    json.set("y", Json.number(node.y()));
    Json.putUnless(json, "z", node.z(), 0);
    Json.putIfAny(json, "roles", node.roles().stream().map(Fields::spelling).toList());
    Json.putUnless(json, "capacity", (double) node.capacity(), 1);
    Json.putUnless(json, "crossSeconds", node.crossSeconds(), 0);
    return node.map() == null ? json : json.put("map", node.map());
  }

  private static ObjectNode laneJson(Lane lane) {
    ObjectNode json = Json.object().put("from", lane.from()).put("to", lane.to());
    Json.putIfPresent(json, "length", lane.length());
    Json.putIfPresent(json, "maxSpeed", lane.maxSpeed());
    if (lane.id() != null) {
      json.put("id", lane.id());
    }
    Json.putIfAny(json, "vehicleTypes", lane.vehicleTypes());
    return lane.oneWay() ? json.put("oneWay", true) : json;
  }

  private static ObjectNode groupJson(Group group) {
    ObjectNode json = Json.object().put("id", group.id());
    Json.putIfAny(json, "nodes", group.nodes());
    for (Group.LaneEnds lane : group.lanes()) {
      json.withArrayProperty("lanes").addObject().put("from", lane.from()).put("to", lane.to());
    }
    return json;
  }

  private static ObjectNode stationJson(Station station) {
    ObjectNode json = Json.object().put("id", station.id());
    Json.putIfAny(json, "nodes", station.nodes());
    UserValues.putIfAny(json, "parameters", station.parameters());
    return json;
  }
}
