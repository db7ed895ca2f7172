package io.yardmaster.model.layout;

import static io.yardmaster.model.layout.Layouts.ends;
import static io.yardmaster.model.layout.Layouts.node;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RmfTest {
  private static final String CLINIC = Layouts.example("clinic.building.yaml");

  @Test
  void readsABuildingWithADoorAndALift() {
    Site site = Layouts.read(CLINIC).site();

    // 100 pixels are 5 m below, and by the fiducials 200 are above, shifted by (10, 30).
    assertThat(node(site, "dock1"))
        .isEqualTo(
            new Node("dock1", 5, -3, 0, List.of(Role.PARKING, Role.CHARGER), 1, 0, "ground"));
    assertThat(node(site, "ward_b"))
        .isEqualTo(new Node("ward_b", 5, -3, 4, List.of(Role.STATION), 1, 0, "upper"));
    assertThat(site.nodes()).hasSize(9);
    assertThat(site.lanes())
        .hasSize(8)
        .contains(
            new Lane("pharmacy", "ground/1", null, 0.5, false),
            Lane.between("ground/2", "upper/0"));
    assertThat(site.groups())
        .containsExactly(
            new Group("pharmacy_door", List.of(), List.of(ends("pharmacy", "ground/1"))),
            new Group("corridor", List.of("ward_a"), List.of(ends("upper/1", "ward_a"))),
            new Group(
                "lift", List.of("ground/2", "upper/0"), List.of(ends("ground/2", "upper/0"))));
    assertThat(site.vehicles().get(0)).isEqualTo(Vehicle.at("porter1", "dock1").withType("Porter"));
  }

  @Test
  void fiducialsAlsoTurnALevel() {
    // The upper drawing's y is now the lower one's x, so ward_b at (200, 120) goes to (60, -100).
    Site site = Layouts.read(CLINIC.replace("[410, 30, shaft]", "[10, 430, shaft]")).site();

    assertThat(List.of(node(site, "ward_b").x(), node(site, "ward_b").y()))
        .containsExactly(3.0, 5.0);
  }

  @Test
  void severalGraphsBecomeVehicleTypes() {
    String lane = "[1, 4, {bidirectional: [4, true], graph_idx: [2, ";
    Site site = Layouts.read(CLINIC.replace(lane + "0", lane + "3")).site();

    assertThat(site.vehicles()).extracting(Vehicle::type).containsExactly("graph-0", "graph-3");
    assertThat(site.lanes())
        .filteredOn(each -> each.admits("graph-3"))
        .extracting(Lane::to)
        .containsExactly("dock2", "upper/0");
  }

  @Test
  void degreesBecomeMetres() {
    Site site =
        Layouts.read(
                """
                coordinate_system: wgs84
                levels:
                  L1:
                    vertices: [[10, 60, 0, a], [10.001, 60.001, 0, b]]
                    lanes: [[0, 1, {}]]
                """)
            .site();

    // At 60 degrees north, a degree is 55.80 km from west to east, and 111.41 km from south to
    // north.
    assertThat(node(site, "b").x()).isCloseTo(55.80, within(0.01));
    assertThat(node(site, "b").y()).isCloseTo(111.41, within(0.01));
  }

  @Test
  void readsANavigationGraphWhoseNamesLookLikeOtherTypes() {
    Layout layout = Layouts.read(Layouts.NAVIGATION_GRAPH);

    assertThat(layout.site().id()).isEqualTo("007");
    assertThat(layout.site().lanes())
        .containsExactly(
            new Lane("no", "L1/1", null, 0.4, false),
            new Lane("L1/1", "L1/2", null, null, true),
            new Lane("L2/0", "L2/no", null, null, true),
            new Lane("L1/2", "L2/0", 3.0, null, false));
    assertThat(layout.site().groups()).extracting(Group::id).containsExactly("gate", "up");
    assertThat(layout.places()).isEqualTo(Map.of("bin", List.of("L2/no")));
    assertThat(layout.ignored())
        .containsExactly(
            "lanes that do not join two vertices: \"L1: 1 to 9\"",
            "fields of lanes: \"orientation_constraint\"");
  }

  @Test
  void refusesWhatItCannotKnowOrHold() {
    Layouts.assertRefused(
        CLINIC.replace("measurements", "notes"), "\"ground\": its scale is unknown");
    Layouts.assertRefused("rmf_fleet:\n  name: tiny\n", "fleet configuration");
    Layouts.assertRefused("levels:\n  a: 1\n  a: 2\n", "line 3: the key \"a\" is there twice");
    Layouts.assertRefused("levels:\n  - [\n", "line 3: not valid YAML");
    Layouts.assertRefused("levels: " + "[".repeat(100), "too many levels of YAML");
    Layouts.assertRefused("levels: &self [*self]", "unknown anchor");
    StringBuilder unfolding = new StringBuilder("levels: &a0 [x, x]\n");
    for (int depth = 1; depth < 30; depth++) {
      unfolding.append("k%s: &a%s [*a%s, *a%s]\n".formatted(depth, depth, depth - 1, depth - 1));
    }
    Layouts.assertRefused(unfolding.toString(), "too many YAML values");
  }
}
