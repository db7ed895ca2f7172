package io.yardmaster.model.review;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.layout.GridMap;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.site.Vehicle;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SiteReviewTest {
  private static SiteReview review(Site site) {
    return SiteReview.of(new SiteGraph(site));
  }

  private static List<String> nodesOf(SiteReview review, String words) {
    List<Finding> found =
        review.findings().stream().filter(finding -> finding.problem().contains(words)).toList();
    assertThat(found).hasSize(1);
    return found.get(0).nodes();
  }

  @Test
  void findsNothingInAGeneratedWarehouse() {
    assertThat(review(Warehouse.DEMO.site())).isEqualTo(new SiteReview(true, List.of()));
  }

  @Test
  void namesParkingThatBlocksOrIsBlockedAndWhereToParkInstead() {
    SiteReview review = review(GridMap.siteOf(List.of("e.r..e", "@r@@.@", "@r@@@@")));

    assertThat(review.guaranteesProgress()).isFalse();
    assertThat(nodesOf(review, "for 1 of 3 vehicles")).containsExactly("4,1");
    assertThat(nodesOf(review, "would block")).containsExactly("2,0");
    assertThat(nodesOf(review, "behind other")).containsExactly("1,2");
    assertThat(nodesOf(review, "no way around")).containsExactly("1,0", "2,0", "3,0", "4,0");
  }

  @Test
  void countsTheNodesOfStationsWhetherOrNotTheyHaveTheRole() {
    Site site = GridMap.siteOf(List.of("e.r.@."));
    assertThat(review(site).guaranteesProgress()).isTrue();

    SiteReview review =
        review(
            site.withStations(
                List.of(
                    new Station("Buffer", List.of("1,0", "2,0", "3,0", "5,0"), Map.of()),
                    new Station("0,0", List.of("1,0"), Map.of()))));

    assertThat(review.guaranteesProgress()).isFalse();
    assertThat(nodesOf(review, "may fill them or cut them off")).containsExactly("2,0", "3,0");
    assertThat(nodesOf(review, "cannot drive to these stations")).containsExactly("5,0");
    assertThat(nodesOf(review, "to a node and to a station")).containsExactly("0,0");
  }

  @Test
  void tellsTrapsSourcesAndIslandsApart() {
    List<Node> nodes =
        List.of(
            Node.at("dock", 0, 0, Role.STATION),
            Node.at("home", 1, 0, Role.PARKING),
            Node.at("trap", 2, 0, Role.STATION),
            Node.at("source", 3, 0),
            Node.at("island", 3, 0));
    List<Lane> lanes =
        List.of(
            Lane.between("dock", "home"),
            new Lane("dock", "trap", 0.5, null, true),
            new Lane("source", "dock", null, null, true));
    SiteReview review =
        review(new Site("s", Spacing.CLEAR, nodes, lanes, List.of(Vehicle.at("v", "home"))));

    assertThat(review.guaranteesProgress()).isFalse();
    assertThat(nodesOf(review, "is trapped")).containsExactly("trap");
    assertThat(nodesOf(review, "these stations")).containsExactly("trap");
    assertThat(nodesOf(review, "none leads in")).containsExactly("source");
    assertThat(nodesOf(review, "no way to or from")).containsExactly("island");
    assertThat(nodesOf(review, "share a position")).containsExactly("source", "island");
    assertThat(nodesOf(review, "shorter than")).containsExactly("dock", "trap");
    assertThat(review.findings())
        .anyMatch(finding -> finding.advice().contains("\"dock\" to \"trap\""));
  }

  @Test
  void copesWithACorridorDeeperThanAnOrdinaryStack() {
    SiteReview review = review(GridMap.siteOf(List.of("re" + ".".repeat(20_000) + "e")));

    assertThat(nodesOf(review, "no way around")).hasSize(20_000);
  }

  @Test
  void namesTheBatteriesThatHaveNoWayBackFromACharger() {
    List<Node> nodes =
        List.of(
            Node.at("upper", 0, 0), Node.at("lower", 1, 0), Node.at("plug", 2, 0, Role.CHARGER));
    List<Lane> lanes =
        List.of(new Lane("upper", "lower", null, null, true), Lane.between("lower", "plug"));
    Battery battery = new Battery(100, 1, 0.1, 60);
    List<Vehicle> fleet =
        List.of(
            Vehicle.at("v1", "upper").withBattery(battery),
            Vehicle.at("v2", "lower").withBattery(battery));

    SiteReview review = review(new Site("s", Spacing.CLEAR, nodes, lanes, fleet));

    assertThat(nodesOf(review, "no charger")).containsExactly("upper");
  }
}
