package io.yardmaster.simulator;

import static io.yardmaster.simulator.Sketch.carry;
import static io.yardmaster.simulator.Sketch.scenario;
import static io.yardmaster.simulator.Sketch.site;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.site.Spacing;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The situations that lock up fleet managers. */
class NarrowSiteTest {
  @Test
  void twoVehiclesChangeEndsOfACorridorLongerThanTheWindowByItsOneBay() {
    String corridor =
        IntStream.range(0, 60).mapToObj(at -> "c" + at).collect(Collectors.joining("-"));

    assertAllServed(
        scenario(
            site(corridor + " c4-bay", "c0", "c59"),
            carry("east", "c0", "c59").vehicle("v1"),
            carry("west", "c59", "c0").vehicle("v2")));
  }

  @Test
  void idleVehiclesComeOutOfADeadEnd() {
    assertAllServed(
        scenario(
            site("in-j-d1-d2-d3 j-s1-s2-s3", "in", "d2", "d3"),
            carry("o", "in", "d3").vehicle("v1")));
  }

  @Test
  void fourVehiclesCrossOneJunctionToOppositeSides() {
    assertAllServed(
        scenario(
            site("w-w1-x-e1-e n-n1-x-s1-s", "w", "e", "n", "s"),
            carry("o1", "w", "e").vehicle("v1"),
            carry("o2", "e", "w").vehicle("v2"),
            carry("o3", "n", "s").vehicle("v3"),
            carry("o4", "s", "n").vehicle("v4")));
  }

  @Test
  void everyVehicleIsWantedDeepInOneAisle() {
    OrderBuilder[] orders =
        IntStream.range(0, 8)
            .mapToObj(at -> carry("o" + at, "a4", "out").vehicle("v" + (1 + at % 4)))
            .toArray(OrderBuilder[]::new);

    assertAllServed(
        scenario(
            site("out-m1-m2-a1-a2-a3-a4 m1-p1 m1-p2 m2-p3 m2-p4", "p1", "p2", "p3", "p4"), orders));
  }

  @Test
  void idleVehiclesAreDrivenRoundAOneWayRing() {
    assertAllServed(
        scenario(site("a>b>c>d>e>a", "a", "b", "c"), carry("o", "e", "d").vehicle("v1")));
  }

  @Test
  void workThatIsTrulyStuckEndsTheRunAndNamesVehiclesAndNodes() {
    Outcome outcome =
        Sketch.run(scenario(site("a-b-c", "a", "c"), carry("o", "a", "c").vehicle("v1")));

    assertThat(outcome.isComplete()).isFalse();
    assertThat(outcome.stuck())
        .singleElement()
        .extracting(Wait::vehicle, Wait::behindVehicle, Wait::atNode, Wait::stuck)
        .containsExactly("v1", "v2", "c", true);
  }

  private static void assertAllServed(Scenario scenario) {
    for (String planner : List.of("default", "pibt")) {
      for (Spacing spacing : Spacing.values()) {
        Scenario variant =
            Scenario.of(scenario.site().withSpacing(spacing), scenario.orders())
                .withSettings(PlannerSettings.DEFAULT.withPlanner(planner));

        assertThat(Sketch.run(variant).unserved()).as("%s, %s", planner, spacing).isEmpty();
      }
    }
  }
}
