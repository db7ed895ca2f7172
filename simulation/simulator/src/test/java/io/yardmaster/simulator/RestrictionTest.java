package io.yardmaster.simulator;

import static io.yardmaster.simulator.Sketch.carry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.site.Group;
import io.yardmaster.model.site.Lane;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.OrderValidator;
import io.yardmaster.simulator.audit.Foul;
import io.yardmaster.simulator.audit.TraceAudit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestrictionTest {
  private static Scenario twoParallelTrips(Site site) {
    return Sketch.scenario(
        site, carry("one", "a", "c").vehicle("v1"), carry("two", "x", "z").vehicle("v2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "pibt"})
  void aDoorLetsOneVehicleThroughAtATime(String planner) {
    Site open = Sketch.site("a-b-c x-y-z", "a", "x");
    Site door = open.withGroups(List.of(new Group("door", List.of("b", "y"), List.of())));

    Outcome outcome =
        Sketch.run(
            twoParallelTrips(door).withSettings(PlannerSettings.DEFAULT.withPlanner(planner)));

    // The first holds the door from 0 until it reaches the far side at 2; the second needs 2 more.
    assertThat(outcome.isComplete()).isTrue();
    assertThat(outcome.figures().makespan()).isEqualTo(4);
    assertThatThrownBy(
            () ->
                TraceAudit.check(
                    twoParallelTrips(door), Sketch.run(twoParallelTrips(open)).trace()))
        .isInstanceOf(Foul.class)
        .hasMessageContaining("share group door");
  }

  @Test
  void aVehicleGoesRoundALaneThatIsNotForItsType() {
    Site ring = Sketch.site("a-b-c-d", "a");
    List<Lane> lanes = new ArrayList<>(ring.lanes());
    lanes.add(new Lane("a", "d", 1.0, null, false, null, List.of("tug")));
    Function<String, Double> seconds =
        type -> {
          Site site =
              new Site(
                  "s",
                  Spacing.CLEAR,
                  ring.nodes(),
                  lanes,
                  List.of(Vehicle.at("v", "a").withType(type)));
          return Sketch.run(Sketch.scenario(site, carry("o", "a", "d"))).figures().makespan();
        };

    assertThat(seconds.apply("tug")).isEqualTo(1);
    assertThat(seconds.apply(null)).isEqualTo(1);
    assertThat(seconds.apply("fork")).isEqualTo(3);
  }

  @Test
  void anOrderGoesToTheTypeThatCanReachIt() {
    Site plain = Sketch.site("p1-a-b-p2 b-c", "p1", "p2");
    List<Lane> lanes = new ArrayList<>(plain.lanes().subList(0, 3));
    lanes.add(new Lane("b", "c", 1.0, null, false, null, List.of("narrow")));
    List<Vehicle> fleet =
        List.of(
            Vehicle.at("far", "p1").withType("narrow"), Vehicle.at("near", "p2").withType("wide"));
    Site site = new Site("s", Spacing.CLEAR, plain.nodes(), lanes, fleet);

    assertThat(
            Sketch.service(Sketch.run(Sketch.scenario(site, carry("o", "b", "c"))), "o").vehicle())
        .isEqualTo("far");
    assertThatThrownBy(
            () ->
                new OrderValidator(new SiteGraph(site))
                    .validate(carry("o", "b", "c").vehicle("near").build()))
        .hasMessageContaining("unreachable");
  }
}
