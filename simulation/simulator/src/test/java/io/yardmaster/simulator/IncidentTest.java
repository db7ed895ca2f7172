package io.yardmaster.simulator;

import static io.yardmaster.simulator.Sketch.carry;
import static io.yardmaster.simulator.Sketch.run;
import static io.yardmaster.simulator.Sketch.scenario;
import static io.yardmaster.simulator.Sketch.service;
import static io.yardmaster.simulator.Sketch.site;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import org.junit.jupiter.api.Test;

class IncidentTest {
  // From a to c is 2 by b, and 5 the long way round.
  private static final String LOOP = "a-b-c-d-e-f-g-a";

  @Test
  void aVehicleGoesRoundALongClosureAndSitsOutAShortOne() {
    Scenario scenario = scenario(site(LOOP, "a"), carry("o", "a", "c"));

    assertThat(run(scenario, new Incident.CloseLane(0, "b", "c", 900)).figures().makespan())
        .isEqualTo(5);
    assertThat(run(scenario, new Incident.CloseLane(0, "b", "c", 2)).figures().makespan())
        .isEqualTo(3);
  }

  @Test
  void withNoOtherWayItWaitsForTheLaneToOpen() {
    Scenario scenario = scenario(site("a-b-c", "a"), carry("o", "a", "c"));

    assertThat(run(scenario, new Incident.CloseLane(0.5, "b", "c", 900)).figures().makespan())
        .isEqualTo(901.5);
  }

  @Test
  void aStalledVehiclesOrderGoesToAnother() {
    Scenario scenario = scenario(site("p1-a-b-c-d-e-p2 b-x", "p1", "p2"), carry("o", "x", "c"));

    assertThat(service(run(scenario), "o").vehicle()).isEqualTo("v1");
    assertThat(service(run(scenario, new Incident.Stall(1, "v1", 60)), "o").vehicle())
        .isEqualTo("v2");
  }

  @Test
  void aLoadStaysAboardABrokenVehicleUntilItReturnsAndItsOtherOrdersMove() {
    Scenario scenario =
        scenario(
            site(LOOP + " e-p1-p2-p3-p4-p5", "a", "p5"),
            carry("aboard", "a", "c").vehicle("v1"),
            carry("next", "c", "d"));

    Outcome outcome =
        run(scenario, new Incident.Breakdown(0.5, "v1"), new Incident.Repair(200, "v1"));

    assertThat(service(outcome, "next").vehicle()).isEqualTo("v2");
    assertThat(service(outcome, "aboard").deliveryAt()).isEqualTo(201);
  }

  @Test
  void aLoadAboardAVehicleThatNeverReturnsIsFlagged() {
    Outcome outcome =
        run(scenario(site(LOOP, "a"), carry("o", "a", "c")), new Incident.Breakdown(0.5, "v1"));

    assertThat(outcome.unserved())
        .containsExactly(
            new Outcome.Unserved(
                "o", OrderState.PICKED_UP, "its load is aboard vehicle v1, which cannot go on"));
  }

  @Test
  void anOrderCanBeWithdrawnOrChangedUntilItBegins() {
    Scenario scenario = scenario(site(LOOP, "a"), carry("o", "c", "d"));
    Order farther = carry("o", "c", "e").build();

    assertThat(run(scenario, new Incident.Withdraw(1, "o")).figures().delivered()).isZero();
    assertThat(run(scenario, new Incident.Withdraw(2.5, "o")).figures().delivered()).isOne();
    assertThat(run(scenario, new Incident.Change(1, farther)).figures().makespan()).isEqualTo(4);
    assertThat(run(scenario, new Incident.Change(2.5, farther)).figures().makespan()).isEqualTo(3);
  }
}
