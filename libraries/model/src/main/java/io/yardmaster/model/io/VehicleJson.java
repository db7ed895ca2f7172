package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Range;
import java.util.List;

/** The native form of a vehicle. */
public final class VehicleJson {
  static final List<String> FIELDS =
      List.of("id", "start", "speed", "capacity", "skills", "energy", "type", "size", "battery");
  private static final List<String> BATTERY = List.of("range", "charge", "floor", "chargeSeconds");
  public static final Range SIZE = new Range(0, 1000);
  public static final Range RANGE = new Range(1e-3, Range.AMOUNT.most());
  public static final Range CHARGE_TIME = new Range(1, Range.TIME.most());

  private VehicleJson() {}

  public static Vehicle read(JsonNode value) {
    return read(Fields.of(value, FIELDS));
  }

  static Vehicle read(Fields vehicle) {
    return new Vehicle(
        vehicle.id("id"),
        vehicle.id("start"),
        vehicle.number("speed", Range.SPEED, 1),
        vehicle.number("capacity", Range.AMOUNT, 1),
        vehicle.ids("skills"),
        vehicle.optionalNumber("energy", Range.AMOUNT),
        vehicle.optionalId("type"),
        vehicle.number("size", SIZE, 0),
        vehicle.optional("battery", value -> battery(Fields.of(value, BATTERY))));
  }

  private static Battery battery(Fields battery) {
    return new Battery(
        battery.number("range", RANGE),
        battery.number("charge", Range.SHARE, 1),
        battery.number("floor", Range.SHARE, Battery.DEFAULT_FLOOR),
        battery.number("chargeSeconds", CHARGE_TIME, Battery.DEFAULT_CHARGE_SECONDS));
  }

  /** Leaves out the optional fields that hold their default. */
  public static ObjectNode toJson(Vehicle vehicle) {
    ObjectNode json = Json.object().put("id", vehicle.id()).put("start", vehicle.start());
    Json.putUnless(json, "speed", vehicle.speed(), 1);
    Json.putUnless(json, "capacity", vehicle.capacity(), 1);
    Json.putIfAny(json, "skills", vehicle.skills());
    Json.putIfPresent(json, "energy", vehicle.energy());
    if (vehicle.type() != null) {
      json.put("type", vehicle.type());
    }
    Json.putUnless(json, "size", vehicle.size(), 0);
    Battery battery = vehicle.battery();
    if (battery != null) {
      ObjectNode cell = json.putObject("battery");
      cell.set("range", Json.number(battery.range()));
      Json.putUnless(cell, "charge", battery.charge(), 1);
      Json.putUnless(cell, "floor", battery.floor(), Battery.DEFAULT_FLOOR);
      Json.putUnless(
          cell, "chargeSeconds", battery.chargeSeconds(), Battery.DEFAULT_CHARGE_SECONDS);
    }
    return json;
  }
}
