package io.yardmaster.model.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.yardmaster.model.graph.ParkingPlan;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.layout.GridMap;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.OrderValidator;
import io.yardmaster.model.validation.SiteValidator;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorsTest {
  private static final SiteGraph DEMO = new SiteGraph(Warehouse.DEMO.site());

  @Test
  void everyWarehouseMeetsTheConditionWithVehiclesOnTheirOwnPlaces() {
    SplittableRandom random = new SplittableRandom(1);
    for (int seed = 0; seed < 60; seed++) {
      Warehouse warehouse =
          new Warehouse(
              random.nextInt(1, 4),
              random.nextInt(1, 4),
              random.nextInt(1, 9),
              random.nextInt(1, 80),
              Spacing.TIGHT,
              seed);
      SiteValidator.validate(warehouse.site());
      SiteGraph graph = new SiteGraph(warehouse.site());
      ParkingPlan plan = ParkingPlan.of(graph);

      assertThat(plan.guaranteesProgress()).as("%s", warehouse).isTrue();
      assertThat(IntStream.of(plan.places()).mapToObj(graph::nodeId).toList())
          .hasSize(warehouse.vehicles())
          .isEqualTo(graph.site().vehicles().stream().map(Vehicle::start).toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"2800, 200", "28000, 2000", "140000, 10000"})
  void aWarehouseHasAboutTheCellsAskedFor(int cells, int vehicles) {
    assertThat(Warehouse.ofAbout(cells, vehicles).site().nodes().size())
        .isCloseTo(cells, withinPercentage(8));
  }

  @Test
  void theSeedAloneDecides() {
    assertThat(Warehouse.DEMO.site())
        .isEqualTo(DEMO.site())
        .isNotEqualTo(Warehouse.DEMO.withSeed(1).site());
    assertThat(OrderStream.of(20, 1).orders(DEMO))
        .isEqualTo(OrderStream.of(50, 1).orders(DEMO).subList(0, 20))
        .isNotEqualTo(OrderStream.of(20, 1).withSeed(1).orders(DEMO));
  }

  @Test
  void ordersKeepTheirRateDurationAndDeadline() {
    List<Order> orders =
        OrderStream.of(4000, 2).withHandlingSeconds(3).withDeadlineSeconds(90.0).orders(DEMO);

    orders.forEach(new OrderValidator(DEMO)::validate);
    assertThat(orders.get(3999).release()).isCloseTo(2000, withinPercentage(5));
    assertThat(orders)
        .allMatch(order -> order.lastStop().latestOrNever() == order.release() + 90)
        .allMatch(order -> order.firstStop().duration() == 3 && order.lastStop().duration() == 3)
        .noneMatch(order -> order.firstStop().node().equals(order.lastStop().node()));
  }

  @Test
  void listsHaveEveryLengthAndNameStations() {
    Site site =
        GridMap.siteOf(List.of("e...r"))
            .withStations(List.of(new Station("Buffer", List.of("1,0", "2,0"), Map.of())));
    SiteGraph graph = new SiteGraph(site);

    List<Order> orders = OrderStream.of(100, 1).lists(graph, 5);

    orders.forEach(new OrderValidator(graph)::validate);
    assertThat(orders)
        .allMatch(order -> OrderJson.FILE.read(OrderJson.toJson(order), 0).equals(order));
    assertThat(orders).map(Order::stopCount).containsOnly(2, 3, 4, 5);
    assertThat(orders)
        .flatMap(Order::stops)
        .map(stop -> stop.stop().node())
        .containsOnly("0,0", "Buffer");
  }

  @Test
  void skewGathersDemandOnAFewStations() {
    // Of 96 stations, the first has a share of 1/96 without skew, and 1/H(96) = 0.19 at skew 1.
    assertThat(busiestShare(0)).isLessThan(0.03);
    assertThat(busiestShare(1)).isBetween(0.14, 0.22);
  }

  private static double busiestShare(double skew) {
    Map<String, Long> pickups =
        OrderStream.of(4000, 1).withSkew(skew).orders(DEMO).stream()
            .collect(
                Collectors.groupingBy(order -> order.firstStop().node(), Collectors.counting()));
    return Collections.max(pickups.values()) / 4000.0;
  }

  @Test
  void refusesWhatCannotBeBuilt() {
    assertThatThrownBy(() -> Warehouse.ofAbout(100, 50))
        .hasMessageContaining("at least 134 free cells");
    assertThatThrownBy(() -> new Warehouse(9999, 9999, 10, 1, Spacing.CLEAR, 0))
        .hasMessageContaining("too many free cells");
    assertThatThrownBy(() -> OrderStream.of(10, 0))
        .hasMessageContaining("the rate must be at least");
  }

  @Test
  void eachOrderKeepsToTheLanesOfOneType() {
    List<Node> nodes =
        List.of(
            Node.at("a", 0, 0, Role.STATION),
            Node.at("b", 1, 0, Role.STATION),
            Node.at("c", 2, 0, Role.STATION));
    List<Lane> lanes =
        List.of(
            new Lane("a", "b", null, null, false, null, List.of("west")),
            new Lane("b", "c", null, null, false, null, List.of("east")));
    List<Vehicle> fleet =
        List.of(Vehicle.at("w", "a").withType("west"), Vehicle.at("e", "c").withType("east"));
    SiteGraph site = new SiteGraph(new Site("s", Spacing.CLEAR, nodes, lanes, fleet));

    assertThat(OrderStream.of(50, 1).orders(site))
        .extracting(order -> order.firstStop().node() + order.lastStop().node())
        .containsOnly("ab", "ba", "bc", "cb");
  }
}
