package io.yardmaster.simulator;

import static io.yardmaster.simulator.Sketch.carry;
import static io.yardmaster.simulator.Sketch.run;
import static io.yardmaster.simulator.Sketch.scenario;
import static io.yardmaster.simulator.Sketch.service;
import static io.yardmaster.simulator.Sketch.site;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.io.IncidentJson;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  private static Incident change(double at, Order foreseenFrom, String set) {
    return IncidentJson.FILE.change(at, foreseenFrom, Json.parse(set));
  }

  /** Unaudited, since the audit takes what each change foresaw for what it did. */
  private static Outcome runWithChanges(Scenario scenario, Incident... changes) {
    return Simulation.run(scenario.withIncidents(List.of(changes)));
  }

  @Test
  void aChangePatchesTheOrderAsItIsAtItsTime() {
    Scenario scenario = scenario(site(LOOP, "a"), carry("o", "b", "c").release(5));
    Order first = scenario.orders().get(0);

    Outcome outcome =
        runWithChanges(
            scenario,
            change(4, first, "{\"priority\": 5}"),
            change(3, first, "{\"delivery\": {\"node\": \"d\"}}"));

    assertThat(outcome.orders())
        .containsExactly(carry("o", "b", "d").release(5).priority(5).build());
    assertThat(outcome.figures().delivered()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          e | {"after": ["f"]}            | f | {"after": ["e"]}          | f after e after f
          e | {"pickup": {"earliest": 9}} | e | {"pickup": {"latest": 8}} | is after "latest"
          e | {"vehicle": "v1"}           | e | {"pickup": {"node": "x"}, "delivery": {"node": "y"}} | unreachable
          """)
  void aChangeThatAnEarlierOneHasSpoiltIsRefused(
      String firstId, String firstSet, String secondId, String secondSet, String reason) {
    Scenario scenario =
        scenario(
            site(LOOP + " x-y", "a", "x"),
            carry("e", "b", "c").release(5),
            carry("f", "b", "c").release(5));
    Incident second = change(4, carry(secondId, "b", "c").release(5).build(), secondSet);

    Outcome outcome =
        runWithChanges(
            scenario, change(3, carry(firstId, "b", "c").release(5).build(), firstSet), second);

    assertThat(outcome.refusedIncidents()).hasSize(1);
    assertThat(outcome.refusedIncidents().get(0).incident()).isEqualTo(second);
    assertThat(outcome.refusedIncidents().get(0).reason()).contains(reason);
    assertThat(outcome.figures().delivered()).isEqualTo(2);
  }

  @Test
  void aChangeForAVehicleThatHasLeftSinceIsRefused() {
    Scenario scenario = scenario(site(LOOP, "a", "e"), carry("o", "b", "c").release(5));
    Incident change = change(4, scenario.orders().get(0), "{\"vehicle\": \"v2\"}");

    Outcome outcome = runWithChanges(scenario, new Incident.RemoveVehicle(1, "v2"), change);

    assertThat(outcome.refusedIncidents().get(0).reason()).contains("unknown vehicle");
    assertThat(outcome.figures().delivered()).isOne();
  }

  @Test
  void anOrderThatArrivesIntoACycleIsRejected() {
    Outcome outcome =
        Simulation.run(
            scenario(
                site(LOOP, "a"),
                carry("e", "b", "c").after(List.of("f")),
                carry("f", "b", "c").after(List.of("e"))));

    assertThat(outcome.unserved())
        .extracting(Outcome.Unserved::state)
        .containsExactly(OrderState.FAILED, OrderState.REJECTED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void anOrderWhoseReleaseIsPostponedLetsGoOfItsVehicle(double at) {
    Scenario scenario =
        scenario(site(LOOP, "a"), carry("put off", "d", "e"), carry("next", "c", "b").release(20));

    Outcome outcome = run(scenario, change(at, scenario.orders().get(0), "{\"release\": 600}"));

    // No node of the loop is more than 3 m from c, and b is 1 m on.
    assertThat(service(outcome, "next").deliveryAt()).isLessThanOrEqualTo(24);
    assertThat(service(outcome, "put off").pickupAt()).isBetween(600.0, 603.0);
  }
}
