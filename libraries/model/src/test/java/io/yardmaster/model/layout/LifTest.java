package io.yardmaster.model.layout;

import static io.yardmaster.model.layout.Layouts.STRAY_LIF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Station;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LifTest {
  @Test
  void readsAFileThatStraysFromTheSchema() {
    Layout layout = Layouts.read(STRAY_LIF);

    assertThat(layout.site().id()).isEqualTo("mill");
    assertThat(layout.site().nodes())
        .containsExactly(
            new Node("1", 2, 0, 0, List.of(), 1, 0, "0"),
            new Node("b", 0, 2, 0, List.of(Role.STATION), 1, 0, "0"),
            new Node("c", 0, 9, 0, List.of(Role.PARKING, Role.CHARGER), 1, 0, "loft"));
    assertThat(layout.site().lanes().get(0).length()).isCloseTo(Math.PI, within(0.002));
    assertThat(layout.site().lanes())
        .hasSize(3)
        .endsWith(
            new Lane("b", "c", null, 0.5, true, "up", List.of("fork", "tug")),
            new Lane("b", "c", null, null, true, "up", List.of("cart")));
    assertThat(layout.places()).isEqualTo(Map.of("C1", List.of("c"), "D", List.of("b")));
    assertThat(layout.ignored())
        .containsExactlyInAnyOrder(
            "actions on nodes: \"beep\"",
            "the shape, but not the length, of curved edges: \"arc\"",
            "lanes from a node to itself: \"spin\"",
            "lanes with an unknown end: \"lost\"",
            "fields of nodes: \"nodeName\"",
            "fields of vehicleTypeEdgeProperties: \"loadRestriction\"");
  }

  @Test
  void takesTheJsonOfScriptsAndEditors() {
    String loose = "// exported\n" + STRAY_LIF.replace("\"None\"", "NaN").replace("9}}]", "9,}},]");

    assertThat(Layouts.read(loose)).isEqualTo(Layouts.read(STRAY_LIF));
  }

  @Test
  void aFaultIsNamedByItsPlace() {
    Layouts.assertRefused(
        STRAY_LIF.replace("\"2.0\"", "\"1,234\""),
        "in: layouts[0]: nodes[0] (\"1\"): nodePosition: \"x\" takes a number such as 2.5, but found \"1,234\"");
    Layouts.assertRefused(
        STRAY_LIF.replace("\"nodeId\": \"c\"", "\"nodeId\": \"b\""),
        "layouts[1]: nodes[0] (\"b\"): an earlier node has this id");
  }

  @Test
  void aTrajectoryThatIsNoCurveLeavesTheStraightLine() {
    Layout layout = Layouts.read(STRAY_LIF.replace("[0, 0, 0, 1, 1, 1]", "[0, 1]"));

    assertThat(layout.site().lanes().get(0).length()).isNull();
    assertThat(layout.ignored()).contains("trajectories that are no valid NURBS: \"arc\"");
  }

  @Test
  void whatWasReadFromLifSurvivesBeingWritten() throws IOException {
    Site depot = Layouts.read(Layouts.example("depot.lif.json")).site();

    assertThat(Layouts.read(written(depot)).site()).isEqualTo(depot);
    assertThat(LifWriter.leftOut(depot)).isEmpty();
    assertThat(Json.parse(written(Layouts.read(STRAY_LIF).site())).findValuesAsText("edgeId"))
        .containsExactly("arc", "up");
  }

  @Test
  void writesEachDirectionAsAnEdgeWithTheRequiredFields() throws IOException {
    Site clinic = Layouts.read(Layouts.example("clinic.building.yaml")).site();
    JsonNode file = Json.parse(written(clinic));

    assertThat(file.findValuesAsText("edgeId")).hasSize(16).doesNotHaveDuplicates();
    assertThat(file.findValuesAsText("stationId")).hasSize(6).doesNotHaveDuplicates();
    assertThat(file.findValuesAsText("layoutLevelId")).containsExactly("ground", "upper");
    assertThat(file.get("metaInformation").toString())
        .isEqualTo(
            "{\"projectIdentification\":\"clinic\",\"creator\":\"Yardmaster\","
                + "\"exportTimestamp\":\"1970-01-01T00:00:00Z\",\"lifVersion\":\"1.0.0\"}");
    assertThat(file.at("/layouts/0/edges/1").toString())
        .isEqualTo(
            "{\"edgeId\":\"ground/1-pharmacy\",\"startNodeId\":\"ground/1\",\"endNodeId\":\"pharmacy\","
                + "\"vehicleTypeEdgeProperties\":[{\"vehicleTypeId\":\"Porter\","
                + "\"rotationAllowed\":false,\"maxSpeed\":0.5}]}");
    assertThat(Layouts.read(file.toString()).site().nodes())
        .extracting(Node::roles)
        .isEqualTo(clinic.nodes().stream().map(Node::roles).toList());
    assertThat(LifWriter.leftOut(clinic)).containsExactly("vehicles", "groups", "nodes' z");
  }

  @Test
  void writesStationsWithTheirNodesAndSaysThatParametersAreLost() throws IOException {
    Site site =
        GridMap.siteOf(List.of("e.e"))
            .withStations(
                List.of(new Station("Charging area", List.of("0,0", "2,0"), Map.of("height", 1))));

    Layout again = Layouts.read(written(site));

    assertThat(again.places()).isEqualTo(Map.of("Charging area", List.of("0,0", "2,0")));
    assertThat(again.site().nodes()).isEqualTo(site.nodes());
    assertThat(LifWriter.leftOut(site)).contains("stations' parameters");
  }

  private static String written(Site site) throws IOException {
    StringBuilder text = new StringBuilder();
    LifWriter.write(site, Instant.EPOCH, text);
    return text.toString();
  }
}
