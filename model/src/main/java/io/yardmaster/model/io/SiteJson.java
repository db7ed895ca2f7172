package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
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

  private static final List<String> SITE = List.of("id", "spacing", "nodes", "lanes", "vehicles");
  private static final List<String> NODE =
      List.of("id", "x", "y", "z", "roles", "capacity", "crossSeconds");
  private static final List<String> LANE = List.of("from", "to", "length", "maxSpeed", "oneWay");
  private static final List<String> VEHICLE =
      List.of("id", "start", "speed", "capacity", "skills", "energy");

  private SiteJson() {}

  public static Site read(JsonNode value) {
    return read(value, List.of(), List.of());
  }

  /** Allows further fields on the site and on its vehicles, which the caller reads by itself. */
  public static Site read(
      JsonNode value, Collection<String> extraSiteFields, Collection<String> extraVehicleFields) {
    Fields site = Fields.of(value, Fields.join(SITE, extraSiteFields));
    List<String> vehicleFields = Fields.join(VEHICLE, extraVehicleFields);
    return new Site(
        site.has("id") ? site.id("id") : DEFAULT_ID,
        site.choice("spacing", Spacing.CLEAR),
        site.list("nodes", Limits.NODES, entry -> node(Fields.of(entry, NODE))),
        site.list("lanes", Limits.LANES, entry -> lane(Fields.of(entry, LANE))),
        site.list("vehicles", Limits.VEHICLES, entry -> vehicle(Fields.of(entry, vehicleFields))));
  }

  private static Node node(Fields node) {
    return new Node(
        node.id("id"),
        node.number("x", Range.COORDINATE),
        node.number("y", Range.COORDINATE),
        node.number("z", Range.COORDINATE, 0),
        node.choices("roles", Role.class),
        node.integer("capacity", 1, Limits.VEHICLES, 1),
        node.number("crossSeconds", Range.TIME, 0));
  }

  private static Lane lane(Fields lane) {
    return new Lane(
        lane.id("from"),
        lane.id("to"),
        lane.optionalNumber("length", Range.AMOUNT),
        lane.optionalNumber("maxSpeed", Range.SPEED),
        lane.flag("oneWay"));
  }

  private static Vehicle vehicle(Fields vehicle) {
    return new Vehicle(
        vehicle.id("id"),
        vehicle.id("start"),
        vehicle.number("speed", Range.SPEED, 1),
        vehicle.number("capacity", Range.AMOUNT, 1),
        vehicle.ids("skills"),
        vehicle.optionalNumber("energy", Range.AMOUNT));
  }

  /** Leaves out the optional fields that hold their default. */
  public static ObjectNode toJson(Site site) {
    ObjectNode json =
        Json.object().put("id", site.id()).put("spacing", Fields.spelling(site.spacing()));
    json.putArray("nodes").addAll(site.nodes().stream().map(SiteJson::nodeJson).toList());
    json.putArray("lanes").addAll(site.lanes().stream().map(SiteJson::laneJson).toList());
    json.putArray("vehicles").addAll(site.vehicles().stream().map(SiteJson::vehicleJson).toList());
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
    return json;
  }

  private static ObjectNode laneJson(Lane lane) {
    ObjectNode json = Json.object().put("from", lane.from()).put("to", lane.to());
    Json.putIfPresent(json, "length", lane.length());
    Json.putIfPresent(json, "maxSpeed", lane.maxSpeed());
    return lane.oneWay() ? json.put("oneWay", true) : json;
  }

  private static ObjectNode vehicleJson(Vehicle vehicle) {
    ObjectNode json = Json.object().put("id", vehicle.id()).put("start", vehicle.start());
    Json.putUnless(json, "speed", vehicle.speed(), 1);
    Json.putUnless(json, "capacity", vehicle.capacity(), 1);
    Json.putIfAny(json, "skills", vehicle.skills());
    Json.putIfPresent(json, "energy", vehicle.energy());
    return json;
  }
}
