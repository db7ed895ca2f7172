package io.yardmaster.simulator;

import static io.yardmaster.simulator.Sketch.carry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.simulator.audit.Foul;
import io.yardmaster.simulator.audit.RandomScenario;
import io.yardmaster.simulator.audit.TraceAudit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class BatteryTest {
  /** Nodes whose id begins with "c" are chargers. All vehicles have this battery. */
  private static Site site(String ways, Battery battery, String... starts) {
    return electrified(Sketch.site(ways, starts), node -> node.id().startsWith("c"), battery);
  }

  private static Site electrified(Site plain, Predicate<Node> isCharger, Battery battery) {
    List<Node> nodes =
        plain.nodes().stream()
            .map(
                node ->
                    isCharger.test(node)
                        ? Node.at(node.id(), node.x(), node.y(), Role.CHARGER)
                        : node)
            .toList();
    List<Vehicle> fleet =
        plain.vehicles().stream().map(vehicle -> vehicle.withBattery(battery)).toList();
    return new Site(
        "s", plain.spacing(), nodes, plain.lanes(), fleet, plain.groups(), plain.stations());
  }

  @Test
  void chargeDrainsWithDistance() {
    Outcome outcome =
        Sketch.run(
            Sketch.scenario(
                site("a-b-d-e", new Battery(100, 0.5, 0.1, 60), "a"), carry("o", "a", "e")));

    assertThat(outcome.figures().makespan()).isEqualTo(3);
    assertThat(outcome.figures().lowestCharge()).isCloseTo(0.47, within(1e-6));
  }

  @Test
  void aVehicleChargesBeforeWorkThatItCouldNotFinish() {
    // 5 m above the floor, against 3 m of work and 4 back to the charger.
    Site site = site("c-a-b-d-e", new Battery(100, 0.15, 0.1, 100), "a");

    Outcome outcome = Sketch.run(Sketch.scenario(site, carry("o", "a", "e")));

    // It reaches the charger at 1 with 0.14, has 0.1 + 0.6 * 0.9 = 0.64 at 51, and is back soon
    // after.
    assertThat(Sketch.service(outcome, "o").pickupAt()).isBetween(52.0, 54.0);
    assertThat(outcome.figures().lowestCharge()).isCloseTo(0.14, within(1e-6));
  }

  @Test
  void anOrderGoesToTheVehicleThatHasTheChargeForIt() {
    Site site = site("p1-a-b-d-e-p2", new Battery(100, 0.12, 0.1, 100), "p1", "p2");
    Vehicle full = site.vehicles().get(1).withBattery(new Battery(100, 1, 0.1, 100));

    Outcome outcome =
        Sketch.run(
            Sketch.scenario(
                site.withVehicles(List.of(site.vehicles().get(0), full)), carry("o", "a", "d")));

    assertThat(Sketch.service(outcome, "o").vehicle()).isEqualTo("v2");
  }

  @Test
  void anOrderBeyondEveryRangeIsRejected() {
    Outcome outcome =
        Sketch.run(
            Sketch.scenario(
                site("c-a-b-d-e", new Battery(8, 1, 0.1, 100), "a"), carry("o", "a", "e")));

    assertThat(outcome.unserved())
        .containsExactly(
            new Outcome.Unserved(
                "o",
                OrderState.REJECTED,
                "no vehicle that can reach it has the battery range for it"));
  }

  @Test
  void idleVehiclesTakeTurnsOnOneCharger() {
    Site site = site("c-a-b-d p1-a p2-b p3-d", new Battery(200, 0.5, 0.1, 100), "p1", "p2", "p3");

    Outcome outcome = Sketch.run(Sketch.scenario(site, carry("late", "a", "b").release(400)));

    Map<String, Double> last = new HashMap<>();
    outcome.charges().forEach(sample -> last.put(sample.vehicle(), sample.level()));
    assertThat(last)
        .hasSize(3)
        .allSatisfy((vehicle, level) -> assertThat(level).isGreaterThan(0.85));
  }

  @Test
  void vehiclesDoNotPushEachOtherOffAChargerOnAJunction() {
    // v1 gives up the charger, and its nearest place to rest is the one that v2 comes from.
    Site site = site("p1-c-a-b-p2", new Battery(100, 0.1, 0.1, 100), "c", "p1");
    Vehicle full = site.vehicles().get(0).withBattery(new Battery(100, 1, 0.1, 100));

    for (String planner : List.of("default", "pibt")) {
      Outcome outcome =
          Sketch.run(
              Sketch.scenario(
                      site.withVehicles(List.of(full, site.vehicles().get(1))),
                      carry("o", "a", "b").vehicle("v2").release(300))
                  .withSettings(PlannerSettings.DEFAULT.withPlanner(planner)));

      assertThat(outcome.isComplete()).as(planner).isTrue();
      assertThat(outcome.figures().lowestCharge()).as(planner).isGreaterThan(0.05);
    }
  }

  @Test
  void aFlatVehicleOnAChargerWaitsAndOneElsewhereStays() {
    Site site = site("c-a-b-p2", new Battery(100, 0, 0.1, 100), "c", "p2");

    Outcome outcome = Sketch.run(Sketch.scenario(site, carry("o", "a", "b")));

    assertThat(Sketch.service(outcome, "o").vehicle()).isEqualTo("v1");
    assertThat(outcome.trace().journeys().get(1).visits()).hasSize(1);
  }

  @Test
  void aVehicleThatWouldNotReachAChargerStaysParked() {
    // v1 has 2.5 m left, and would come to a stand on b.
    Site site = site("c-d-b-a-p1 p2-a", new Battery(100, 0.025, 0.01, 100), "p1", "p2");
    Vehicle mains = site.vehicles().get(1).withBattery(null);

    Outcome outcome =
        Sketch.run(
            Sketch.scenario(
                site.withVehicles(List.of(site.vehicles().get(0), mains)),
                carry("o", "a", "d").release(10)));

    assertThat(outcome.isComplete()).isTrue();
    assertThat(outcome.trace().journeys().get(0).visits()).hasSize(1);
  }

  @Test
  void aChargerBehindABreakdownOrALongClosureIsPassedOver() {
    Site site = site("c1-p1-a-b-d-c2 p2-a", new Battery(100, 0.11, 0.1, 100), "p1", "c1");
    Scenario both = Sketch.scenario(site, carry("o", "a", "b"));
    Scenario alone =
        Sketch.scenario(site.withVehicles(site.vehicles().subList(0, 1)), carry("o", "a", "b"));

    Outcome broken = Sketch.run(both, new Incident.Breakdown(0, "v2"));
    Outcome closed = Sketch.run(alone, new Incident.CloseLane(0, "c1", "p1", 3000));

    assertThat(broken.isComplete()).isTrue();
    assertThat(Sketch.service(closed, "o").deliveryAt()).isLessThan(100);
  }

  @Test
  void aLoadedVehicleChargesIfADetourWouldRunItFlat() {
    // It has 5 m left on b, where the way to d grows from 1 m to 7.
    Site site = site("a-b-d-c2 c1-b b-e-f-g-h-i-j-d", new Battery(100, 0.06, 0.01, 100), "a");

    Outcome outcome =
        Sketch.run(
            Sketch.scenario(site, carry("o", "a", "d")),
            new Incident.CloseLane(0.5, "b", "d", 250));

    assertThat(outcome.isComplete()).isTrue();
    assertThat(outcome.figures().lowestCharge()).isGreaterThan(0.01);
  }

  @Test
  void anOrderThatHasGoneOutOfRangeDoesNotHoldUpTheNext() {
    // A full charge gives 9.5 m. With the way back, "far" takes 9 from a, but 10 from the charger.
    Site site = site("c-a-b-d-e-f", new Battery(11.4, 1, 0, 100), "a");

    Outcome outcome =
        Sketch.run(
            Sketch.scenario(
                site,
                carry("first", "c", "a").priority(5),
                carry("far", "b", "f"),
                carry("near", "a", "b").release(200)));

    assertThat(outcome.unserved())
        .extracting(Outcome.Unserved::order, Outcome.Unserved::state)
        .containsExactly(tuple("far", OrderState.REJECTED));
  }

  @Test
  void theBatteryIsNotBlamedForAnOrderOutOfReach() {
    Site site = site("c-a-b p2-d-e", new Battery(100, 1, 0.1, 100), "a", "p2");

    Outcome outcome =
        Sketch.run(
            Sketch.scenario(site, carry("o", "d", "e").release(5)),
            new Incident.RemoveVehicle(1, "v2"));

    assertThat(outcome.unserved())
        .extracting(Outcome.Unserved::reason)
        .containsExactly("no vehicle that is fit for it can reach it any more");
  }

  @Test
  void theAuditSeesAVehicleRunFlat() {
    Scenario plain = Sketch.scenario(Sketch.site("a-b-d-e", "a"), carry("o", "a", "e"));
    Scenario weak = Scenario.of(site("a-b-d-e", new Battery(2, 1, 0, 60), "a"), plain.orders());

    assertThatThrownBy(() -> TraceAudit.check(weak, Sketch.run(plain).trace()))
        .isInstanceOf(Foul.class)
        .hasMessageContaining("runs flat");
  }

  @Test
  void anUrgentOrderWaitsOnlyForTheChargeThatItNeeds() {
    // It takes 6 m and a fifth, and 2 m are spare. Each further metre charges in 3.6 s.
    Site site = site("c-a-b-d", new Battery(1000, 0.102, 0.1, 3600), "c");

    Outcome outcome =
        Sketch.run(
            Sketch.scenario(
                site,
                carry("o", "b", "d").delivery(new Stop("d", 0, 60.0, 0)).onLate(OnLate.REJECT)));

    assertThat(Sketch.service(outcome, "o").deliveryAt()).isBetween(5.2 * 3.6 + 3, 5.2 * 3.6 + 5);
  }

  @Test
  void aVehicleIsNotPushedOffItsChargerBeforeItCouldComeBack() {
    Site both = site("c-a-b-d-e-p d-side", new Battery(50, 0.11, 0.1, 300), "c", "p");
    Site site =
        both.withVehicles(
            List.of(both.vehicles().get(0), both.vehicles().get(1).withBattery(null)));

    Outcome outcome =
        Sketch.run(Sketch.scenario(site, Order.named("o").visit(Stop.at("c")).vehicle("v2")));

    assertThat(outcome.isComplete()).isTrue();
    assertThat(outcome.figures().lowestCharge()).isGreaterThanOrEqualTo(0.1);
  }

  @Test
  void twoThatShareAChargerDoNotTradeItOverAnOrderThatNeedsMostOfACharge() {
    // To far and back to the charger is 12 m, and with a fifth more 80% of the span.
    Site site = site("p1-a-b-d-e-f-far a-c a-p2", new Battery(20, 0.4, 0.1, 100), "p1", "p2");

    assertThat(Sketch.run(Sketch.scenario(site, carry("o", "b", "far"))).isComplete()).isTrue();
  }

  @Test
  void onRandomSitesWithOneChargerAllIsServedAndNoneRunsFlat() {
    for (long seed = 0; seed < Long.getLong("seeds", 40); seed++) {
      Scenario drawn = RandomScenario.withLists(seed, true);
      Node bay =
          drawn.site().nodes().stream()
              .filter(node -> node.has(Role.PARKING))
              .findFirst()
              .orElseThrow();
      Site site =
          electrified(drawn.site(), bay::equals, new Battery(500, 0.3 + seed % 4 * 0.1, 0.2, 120));
      Scenario scenario =
          new Scenario(
              site, drawn.orders(), drawn.incidents(), drawn.settings(), drawn.delayProbability());

      Outcome outcome = Simulation.run(scenario);

      assertThat(RandomScenario.faultOf(scenario, outcome)).as("seed %d", seed).isNull();
      assertThat(RandomScenario.leavesWork(outcome))
          .as("seed %d: %s %s", seed, outcome.unserved(), outcome.stuck())
          .isFalse();
      assertThat(outcome.figures().lowestCharge()).as("seed %d", seed).isGreaterThan(0.02);
    }
  }
}
