package io.yardmaster.model.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.SiteValidator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExclusionsTest {
  private static Site site(double size, List<Node> nodes, String... lanes) {
    return new Site(
        "s",
        Spacing.CLEAR,
        nodes,
        Stream.of(lanes)
            .map(ends -> Lane.between(ends.substring(0, 1), ends.substring(1)))
            .toList(),
        List.of(Vehicle.at("v", "a").withSize(size)));
  }

  private static List<String> rivals(Site site) {
    SiteGraph graph = new SiteGraph(site);
    List<String> pairs = new ArrayList<>();
    for (int place = 0; place < graph.placeCount(); place++) {
      for (int rival : graph.rivals(place)) {
        assertThat(graph.rivals(rival)).contains(place);
        if (place < rival) {
          pairs.add(graph.describe(place) + " / " + graph.describe(rival));
        }
      }
    }
    return pairs;
  }

  private static final List<Node> CROSS =
      List.of(Node.at("a", 0, 0), Node.at("b", 4, 4), Node.at("c", 0, 4), Node.at("d", 4, 0));

  @Test
  void lanesThatCrossExcludeEachOtherOnceVehiclesHaveASize() {
    assertThat(rivals(site(0, CROSS, "ab", "cd"))).isEmpty();
    assertThat(rivals(site(1, CROSS, "ab", "cd")))
        .containsExactly("the lane between a and b / the lane between c and d");
  }

  @Test
  void aNodeExcludesALaneThatPassesCloserThanTheSize() {
    // c lies 4 / sqrt(2) = 2.83 m from the diagonal, and 4 m from its ends.
    List<Node> nodes = CROSS.subList(0, 3);
    assertThat(rivals(site(2.8, nodes, "ab"))).isEmpty();
    assertThat(rivals(site(2.9, nodes, "ab"))).containsExactly("node c / the lane between a and b");
  }

  @Test
  void vehiclesAsWideAsTheGridJustFit() {
    List<Node> row = List.of(Node.at("a", 0, 0), Node.at("b", 1, 0), Node.at("c", 2, 0));
    assertThat(rivals(site(1, row, "ab", "bc"))).isEmpty();
    assertThat(rivals(site(1.1, row, "ab", "bc")))
        .containsExactly("node a / node b", "node b / node c");
  }

  @Test
  void otherFloorsAreNotInTheWay() {
    Node above = new Node("b", 0, 0, 3, List.of(), 1, 0);
    Node onOtherMap = new Node("c", 0, 0, 0, List.of(), 1, 0, "annex");
    assertThat(rivals(site(1, List.of(Node.at("a", 0, 0), above, onOtherMap), "ab", "ac")))
        .isEmpty();
  }

  @Test
  void aGroupIsRefusedUnderTightSpacingOrWithTwoVehiclesInIt() {
    Site site =
        site(0, CROSS, "ab", "cd")
            .withGroups(List.of(new Group("lift", List.of("a", "c"), List.of())));
    assertThat(rivals(site)).containsExactly("node a / node c");
    assertThatThrownBy(() -> SiteValidator.validate(site.withSpacing(Spacing.TIGHT)))
        .hasMessageContaining("need clear spacing");
    assertThatThrownBy(
            () ->
                SiteValidator.validate(
                    site.withVehicles(List.of(Vehicle.at("v", "a"), Vehicle.at("w", "c")))))
        .hasMessageContaining("vehicles \"v\" and \"w\" start in one group");
  }
}
