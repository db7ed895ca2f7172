package io.yardmaster.model.layout;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Ways to read the sample layouts, changed or not. */
public final class Layouts {
  /** Strays from the schema as real files do. The edge "arc" is a quarter circle of radius 2. */
  public static final String STRAY_LIF =
      """
      {"metaInformation": {"projectIdentification": "mill"},
       "layouts": [
        {"layoutLevelId": 0, "stations": null,
         "nodes": [
          {"nodeId": 1, "nodePosition": {"x": "2.0", "y": 0},
           "vehicleTypeNodeProperties": [{"vehicleTypeId": "fork", "theta": "None", "actions": [{"actionType": "beep"}]}]},
          {"nodeId": "b", "nodeName": "Bee", "nodePosition": {"x": 0, "y": "\u20032 "}}],
         "edges": [
          {"edgeId": "arc", "startNodeId": "1", "endNodeId": "b", "vehicleTypeEdgeProperties": {
            "vehicleTypeId": "fork", "maxSpeed": "None",
            "trajectory": {"degree": 2, "knotVector": [0, 0, 0, 1, 1, 1], "controlPoints":
             [{"x": 2, "y": 0}, {"x": 2, "y": 2, "weight": 0.70710678}, {"x": 0, "y": 2}]}}},
          {"edgeId": "up", "startNodeId": "b", "endNodeId": "c", "vehicleTypeEdgeProperties": [
            {"vehicleTypeId": "fork", "maxSpeed": 0.5}, {"vehicleTypeId": "tug", "maxSpeed": "0.5"},
            {"vehicleTypeId": "cart", "loadRestriction": {"loaded": false}}]},
          {"edgeId": "spin", "startNodeId": "b", "endNodeId": "b"},
          {"edgeId": "lost", "startNodeId": "b", "endNodeId": "moon"}]},
        {"nodes": [{"nodeId": "c", "mapId": "loft", "nodePosition": {"x": 0, "y": 9}}],
         "stations": [{"stationId": "C1", "stationType": "CHARGING", "interactionNodeIds": ["c"]},
                      {"stationId": "D", "stationName": "Discharge chute", "interactionNodeIds": "b"}]}]}
      """;

  public static final String NAVIGATION_GRAPH =
      """
      building_name: 007
      levels:
        L1:
          vertices:
          - [0, 0, {name: no, is_charger: true, spawn_robot_name: r1, spawn_robot_type: Cart}]
          - [4, 0, &plain {name: ''}]
          - [8, 0, {lift: up}]
          lanes:
          - [0, 1, &gate {door_name: gate, speed_limit: 0.4}]
          - [1, 0, *gate]
          - !!python/tuple [1, 2, {orientation_constraint: forward}]
          - [1, 9, {}]
        L2:
          vertices:
          - [8, 0, {lift: up}]
          - [8, 5, {name: no, dropoff_ingestor: bin}]
          lanes:
          - [0, 1, {}]
      """;

  private Layouts() {}

  public static String example(String name) {
    return InputText.read(Path.of("..", "..", "examples", "layouts", name)).content();
  }

  static Layout read(String content) {
    return SiteFile.layout(InputText.decode("in", content.getBytes(StandardCharsets.UTF_8)));
  }

  static void assertRefused(String content, String message) {
    assertThatThrownBy(() -> read(content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  static Node node(Site site, String id) {
    return site.nodes().stream().filter(node -> node.id().equals(id)).findFirst().orElseThrow();
  }

  static Group.LaneEnds ends(String from, String to) {
    return new Group.LaneEnds(from, to);
  }
}
