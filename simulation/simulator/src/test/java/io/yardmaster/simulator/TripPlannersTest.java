package io.yardmaster.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.simulator.audit.RandomScenario;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The planners {@code fixed-route} and {@code reroute}, through all the engines. */
class TripPlannersTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);

  /** Homes p and q both lead to gate g, and on to x and y. There is a way round from q to y. */
  private static final Site GATE =
      new Site(
          "gate",
          Spacing.TIGHT,
          List.of(
              Node.at("p", 0, 0, Role.PARKING),
              Node.at("q", 0, 0, Role.PARKING),
              Node.at("g", 0, 0),
              Node.at("x", 0, 0, Role.STATION),
              Node.at("y", 0, 0, Role.STATION)),
          List.of(
              lane("p", "g", 5),
              lane("q", "g", 5),
              lane("g", "x", 1),
              lane("g", "y", 1),
              lane("q", "y", 8)),
          List.of(Vehicle.at("P", "p"), Vehicle.at("Q", "q")));

  private static Lane lane(String from, String to, double length) {
    return new Lane(from, to, length, null, false);
  }

  private static Order visit(String vehicle, String node, double earliest, double latest) {
    return Order.named(vehicle).vehicle(vehicle).visit(new Stop(node, earliest, latest, 0)).build();
  }

  private static Map<String, Double> visitTimes(String planner, Order... orders) {
    return visitTimes(Scenario.of(GATE, List.of(orders)), planner);
  }

  private static Map<String, Double> visitTimes(Scenario scenario, String planner) {
    Outcome outcome =
        Simulation.run(scenario.withSettings(PlannerSettings.DEFAULT.withPlanner(planner)));
    assertThat(outcome.refusals()).isEmpty();
    return outcome.trace().services().stream()
        .collect(Collectors.toMap(Trace.Service::order, Trace.Service::lastStopAt));
  }

  @Test
  void leastSlackGoesFirst() {
    // The first holds g from 0 to 5, and from 6 to 7 on its way home. The gap from 5 to 6 is too
    // short, so the second enters g at 7, and arrives 5 + 1 later.
    assertThat(visitTimes("fixed-route", visit("P", "x", 0, 6), visit("Q", "y", 0, 9)))
        .isEqualTo(Map.of("P", 6.0, "Q", 13.0));
    assertThat(visitTimes("fixed-route", visit("P", "x", 0, 9), visit("Q", "y", 0, 6)))
        .isEqualTo(Map.of("P", 13.0, "Q", 6.0));
  }

  @Test
  void lateVehicleAvoidsWhatDelayedIt() {
    assertThat(visitTimes("reroute", visit("P", "x", 0, 6), visit("Q", "y", 0, 9)))
        .isEqualTo(Map.of("P", 6.0, "Q", 8.0));
  }

  @Test
  void vehicleThatIsOnTimeKeepsItsRoute() {
    assertThat(visitTimes("reroute", visit("P", "x", 0, 6), visit("Q", "y", 0, 13)))
        .containsEntry("Q", 13.0);
  }

  @Test
  void routeStaysIfTheResourceIsObligatory() {
    assertThat(visitTimes("reroute", visit("P", "x", 0, 9), visit("Q", "y", 0, 6)))
        .containsEntry("P", 13.0);
  }

  @Test
  void distantWindowBlocksNoStation() {
    Map<String, Double> times =
        visitTimes("fixed-route", visit("P", "x", 500, 500), visit("Q", "x", 0, 9000));
    assertThat(times).isEqualTo(Map.of("P", 500.0, "Q", 6.0));
  }

  @Test
  void parkedVehicleMakesRoomForAStopOnItsHome() {
    assertThat(visitTimes("fixed-route", visit("P", "q", 0, 9000))).containsKey("P");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed-route", "reroute"})
  void servesEveryOrderOnRandomSitesDespiteIncidents(String planner) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Scenario drawn = RandomScenario.withLists(seed, false);
      Scenario scenario =
          drawn.withSettings(
              drawn.settings().withPlanner(planner).withMaxAlternatives(2).withEffort(0.02));
      assertThat(RandomScenario.faultOf(scenario, Simulation.run(scenario)))
          .as("seed %d", seed)
          .isNull();
    }
  }
}
