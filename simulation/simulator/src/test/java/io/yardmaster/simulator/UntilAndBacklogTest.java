package io.yardmaster.simulator;

import static io.yardmaster.simulator.Sketch.carry;
import static io.yardmaster.simulator.Sketch.scenario;
import static io.yardmaster.simulator.Sketch.service;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.trace.Trace;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * One vehicle shuttles on a line whose lanes take a second each. An order that opens as another
 * ends has missed that second's round, and begins a second later.
 */
class UntilAndBacklogTest {
  private static final Scenario SHUTTLE =
      scenario(
          Sketch.site("p-a-b-c", "p"),
          carry("one", "a", "c").release(500),
          carry("two", "c", "a").release(900),
          carry("three", "a", "b"));

  @Test
  void eachOrderThatEndsOpensTheNextAtThatMoment() {
    Outcome outcome = Simulation.run(SHUTTLE.withBacklog(1));

    assertThat(outcome.orders()).extracting(Order::release).containsExactly(0.0, 3.0, 6.0);
    assertThat(outcome.trace().services())
        .extracting(Trace.Service::deliveryAt)
        .containsExactly(3.0, 6.0, 8.0);
    assertThat(outcome.figures().meanServiceTime()).isEqualTo((3 + 3 + 2) / 3.0);
  }

  @Test
  void anEventAboutAnOrderWaitsUntilTheBacklogReachesIt() {
    Outcome outcome =
        Simulation.run(
            SHUTTLE
                .withBacklog(1)
                .withIncidents(
                    List.of(
                        new Incident.Withdraw(0, "two"),
                        new Incident.Change(1, carry("three", "c", "b").release(700).build()))));

    assertThat(outcome.refusedIncidents()).isEmpty();
    assertThat(outcome.unserved())
        .extracting(Outcome.Unserved::state)
        .containsExactly(OrderState.WITHDRAWN);
    assertThat(service(outcome, "three").starts()).containsExactly(4.0, 5.0);
  }

  @Test
  void aRunThatIsEndedShowsThatMoment() {
    Outcome outcome = Simulation.run(SHUTTLE.withBacklog(1).withUntil(4.5));

    assertThat(outcome.trace().journeys().get(0).visits())
        .endsWith(new Trace.Visit("c", 3.0, 4.0), new Trace.Visit("b", null, null));
    assertThat(outcome.figures().delivered()).isEqualTo(1);
    assertThat(outcome.stuck()).isEmpty();
    assertThat(outcome.unserved())
        .containsExactly(
            new Outcome.Unserved("two", OrderState.PICKED_UP, "the run was ended first"),
            new Outcome.Unserved("three", OrderState.ACCEPTED, "the backlog had not reached it"));
  }

  @Test
  void whatHappensAtTheEndItselfCounts() {
    assertThat(Simulation.run(SHUTTLE.withBacklog(1).withUntil(6)).figures().delivered())
        .isEqualTo(2);
  }
}
