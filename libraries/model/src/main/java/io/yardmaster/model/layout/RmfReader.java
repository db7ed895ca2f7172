package io.yardmaster.model.layout;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.Segments;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads Open-RMF's building files, and the navigation graphs made from them. Each graph of a
 * building is one fleet's, so where there are several, each becomes a vehicle type.
 */
final class RmfReader {
  private static final Pattern TOP_KEY =
      Pattern.compile("^ *[\"']?(levels|rmf_fleet)[\"']? *:", Pattern.MULTILINE);
  private static final List<String> WORK =
      List.of("pickup_dispenser", "dropoff_ingestor", "workcell_name");
  private static final long MOST_DOOR_TESTS = 20_000_000;

  private record Way(RmfLevel.Edge edge, String graph) {}

  private record Door(String name, Node left, Node right) {
    boolean isOn(Node from, Node to) {
      return Segments.cross(from, to, left, right)
          || Segments.distance(from, left, right) < 0.01
          || Segments.distance(to, left, right) < 0.01;
    }
  }

  private final Ignored ignored = new Ignored();
  private final Draft draft = new Draft(ignored);
  private final RmfLifts lifts = new RmfLifts(draft);
  private boolean severalGraphs;
  private long doorTests;

  private RmfReader() {}

  static boolean begins(String content) {
    return TOP_KEY.matcher(content).find();
  }

  static Layout read(JsonNode file) {
    if (file.has("rmf_fleet") && !file.has("levels")) {
      throw new BadInputException(
          "an Open-RMF fleet configuration, which holds no layout; give the navigation graph or"
              + " the building file");
    }
    return new RmfReader().layout(file);
  }

  private Layout layout(JsonNode json) {
    // Only a building's vertices have a height, where a graph's have their named fields.
    boolean building =
        json.path("levels")
            .valueStream()
            .anyMatch(level -> level.at("/vertices/0/2").isValueNode());
    Part file = Part.root(json, ignored);
    List<RmfLevel> levels = new ArrayList<>();
    file.partsByName("levels")
        .forEach((name, level) -> levels.add(new RmfLevel(name, level, ignored)));
    if (levels.isEmpty()) {
      throw file.fault("\"levels\" is missing or empty");
    }
    Map<String, UnaryOperator<Point>> frames = building ? RmfFrames.of(file, levels) : Map.of();
    UnaryOperator<Point> first = frames.getOrDefault(levels.get(0).name, UnaryOperator.identity());
    lifts.readShafts(file, level -> frames.getOrDefault(level, first));
    Map<RmfLevel, List<Way>> ways = new LinkedHashMap<>();
    for (RmfLevel level : levels) {
      ways.put(level, level.edges("lanes").stream().map(RmfReader::way).toList());
    }
    severalGraphs =
        ways.values().stream().flatMap(List::stream).map(Way::graph).distinct().count() > 1;
    ways.forEach(
        (level, lanes) -> {
          UnaryOperator<Point> frame = frames.getOrDefault(level.name, first);
          readLanes(lanes, readVertices(level, lanes, frame), doorsOf(level, frame));
        });
    lifts.join();
    return draft.finish(
        file.text(file.has("building_name") ? "building_name" : "name"),
        building ? "an Open-RMF building" : "an Open-RMF navigation graph");
  }

  private static Way way(RmfLevel.Edge lane) {
    return new Way(lane, "graph-" + (long) lane.fields().number("graph_idx", Range.COORDINATE, 0));
  }

  /**
   * Gives each vertex's node. Most of a building's vertices are corners of walls, and have none.
   */
  private String[] readVertices(RmfLevel level, List<Way> lanes, UnaryOperator<Point> frame) {
    String[] graphAt = new String[level.vertices.size()];
    for (Way lane : lanes) {
      IntStream.of(lane.edge.from(), lane.edge.to())
          .filter(end -> graphAt[end] == null)
          .forEach(end -> graphAt[end] = lane.graph);
    }
    String[] ids = new String[graphAt.length];
    for (int index = 0; index < ids.length; index++) {
      Part vertex = level.vertices.get(index).fields();
      String name = vertex.optionalId("name");
      if (graphAt[index] == null) {
        if (name != null) {
          ignored.add("named vertices on no lane", name);
        }
        continue;
      }
      String id = name != null && draft.has(name) ? level.name + "/" + name : name;
      if (id == null || draft.has(id)) {
        id = level.name + "/" + index;
      }
      ids[index] = id;
      Point at = frame.apply(level.at(index));
      draft.addNode(
          vertex, id, millimetres(at.x()), millimetres(at.y()), level.elevation, level.name);
      readRoles(vertex, id, !lifts.claim(draft.node(id), vertex) && name != null);
      String mutex = vertex.optionalId("mutex");
      if (mutex != null) {
        draft.addToGroup(mutex, id);
      }
      String robot = vertex.optionalId("spawn_robot_name");
      if (robot != null) {
        String type = severalGraphs ? graphAt[index] : vertex.optionalId("spawn_robot_type");
        draft.addVehicle(Vehicle.at(robot, id).withType(type));
      }
    }
    return ids;
  }

  /** Tasks in Open-RMF go to named vertices, so one that has no other purpose is a station. */
  private void readRoles(Part vertex, String id, boolean named) {
    if (vertex.flag("is_charger")) {
      draft.addRole(id, Role.CHARGER);
      draft.addRole(id, Role.PARKING);
    }
    if (vertex.flag("is_parking_spot")) {
      draft.addRole(id, Role.PARKING);
    }
    List<String> cells = WORK.stream().map(vertex::optionalId).filter(Objects::nonNull).toList();
    cells.forEach(cell -> draft.addPlace(cell, List.of(id)));
    if (!cells.isEmpty() || (named && draft.node(id).roles().isEmpty())) {
      draft.addRole(id, Role.STATION);
    }
  }

  private static List<Door> doorsOf(RmfLevel level, UnaryOperator<Point> frame) {
    List<Door> doors = new ArrayList<>();
    for (RmfLevel.Edge door : level.edges("doors")) {
      String name = door.fields().optionalId("name");
      Point left = frame.apply(level.at(door.from()));
      Point right = frame.apply(level.at(door.to()));
      doors.add(
          new Door(
              name != null ? name : level.name + "/door" + doors.size(),
              Node.at("", left.x(), left.y()),
              Node.at("", right.x(), right.y())));
    }
    return doors;
  }

  private void readLanes(List<Way> lanes, String[] ids, List<Door> doors) {
    doorTests += (long) doors.size() * lanes.size();
    Limits.requireAtMost(doorTests, MOST_DOOR_TESTS, "pairs of a door and a lane");
    for (Way way : lanes) {
      Part lane = way.edge.fields();
      String from = ids[way.edge.from()];
      String to = ids[way.edge.to()];
      double limit =
          lane.number("speed_limit", new Range(-Range.SPEED.most(), Range.SPEED.most()), 0);
      boolean twoWay =
          lane.flag(lane.has("is_bidirectional") ? "is_bidirectional" : "bidirectional");
      List<String> types = severalGraphs ? List.of(way.graph) : List.of();
      draft.addLane(
          new Lane(
              from, to, null, limit >= Range.SPEED.least() ? limit : null, !twoWay, null, types));
      Stream.of("mutex", "door_name", "demo_mock_lift_name")
          .map(lane::optionalId)
          .filter(Objects::nonNull)
          .forEach(group -> draft.addToGroup(group, from, to));
      Node start = draft.node(from);
      Node end = draft.node(to);
      doors.stream()
          .filter(door -> door.isOn(start, end))
          .forEach(door -> draft.addToGroup(door.name, from, to));
    }
  }

  private static double millimetres(double metres) {
    return Math.rint(metres * 1000) / 1000;
  }
}
