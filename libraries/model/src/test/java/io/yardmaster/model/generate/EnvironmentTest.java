package io.yardmaster.model.generate;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.endpoints.WellFormedness;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.SiteValidator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentTest {
  @ParameterizedTest
  @CsvSource({
    "1, 35, 21, 152, 200, 152",
    "2, 23, 21, 0, 200, 199",
    "3, 25, 25, 40, 238, 40",
    "4, 25, 21, 0, 238, 199",
    "5, 101, 81, 632, 3200, 500",
    "6, 89, 81, 0, 3200, 500"
  })
  void fitsThePapersTables4And5(
      int number, int width, int height, int parking, int stations, int vehicles) {
    Site site = new Environment(number).site(vehicles, 1);
    SiteValidator.validate(site);
    assertThat(site.nodes().get(site.nodes().size() - 1).id())
        .isEqualTo((width - 1) + "," + (height - 1));
    assertThat(WellFormedness.of(new SiteGraph(site)))
        .isEqualTo(
            new WellFormedness(true, vehicles, parking, parking + stations, List.of(), List.of()));
  }

  @Test
  void docksSendAndReceiveHalfOfTheOrdersEach() {
    List<Order> orders = new Environment(4).orders(1, 0);
    assertThat(orders.stream().filter(order -> order.firstStop().node().startsWith("0,")))
        .hasSize(250);
    assertThat(orders.stream().filter(order -> order.lastStop().node().startsWith("24,")))
        .hasSize(250);
    assertThat(orders.get(499).release()).isEqualTo(249);
  }
}
