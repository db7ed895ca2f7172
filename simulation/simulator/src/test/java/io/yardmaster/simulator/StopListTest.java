package io.yardmaster.simulator;

import static io.yardmaster.simulator.Sketch.carry;
import static io.yardmaster.simulator.Sketch.run;
import static io.yardmaster.simulator.Sketch.scenario;
import static io.yardmaster.simulator.Sketch.service;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Station;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lanes take a second each. */
class StopListTest {
  private static final Site LINE = Sketch.site("p-a-b-c-d-e", "p");

  private static OrderStop up(String node, double load) {
    return OrderStop.pickup(Stop.at(node), load);
  }

  private static OrderStop down(String node, double load) {
    return OrderStop.delivery(Stop.at(node), load);
  }

  private static OrderBuilder list(String id, OrderStop... stops) {
    return Order.named(id).stops(List.of(stops));
  }

  private static OrderBuilder visit(String id, String place, double seconds) {
    return Order.named(id).visit(new Stop(place, 0, null, seconds));
  }

  private static Site withCapacity(Site site, double capacity) {
    return site.withVehicles(
        site.vehicles().stream().map(it -> it.withCapacity(capacity)).toList());
  }

  private static Site withBuffer(Site site, String... nodes) {
    return site.withStations(List.of(new Station("Buffer", List.of(nodes), Map.of())));
  }

  private static String nodeOf(Outcome outcome, String order, int index) {
    Trace.Service service = service(outcome, order);
    return outcome.trace().journeys().stream()
        .filter(journey -> journey.vehicle().equals(service.vehicle()))
        .flatMap(journey -> journey.visits().stream())
        .filter(visit -> visit.arrival() <= service.starts().get(index))
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .node();
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "pibt", "fixed-route", "reroute"})
  void stopsAreServedInTheirSequenceEvenWhereAnotherIsShorter(String planner) {
    OrderBuilder run =
        list(
            "run",
            up("c", 1),
            down("a", 0.5),
            OrderStop.visit(new Stop("e", 0, null, 4)),
            down("b", 0.5));

    Trace.Service served =
        service(
            run(scenario(LINE, run).withSettings(PlannerSettings.DEFAULT.withPlanner(planner))),
            "run");

    // 3 lanes to c, 2 back to a, 4 to e, 4 s there and 3 lanes to b.
    assertThat(served.stopsAt()).containsExactly(3.0, 5.0, 9.0, 16.0);
    assertThat(List.of(served.pickupAt(), served.deliveryAt())).containsExactly(3.0, 16.0);
  }

  @Test
  void anotherOrderIsServedBetweenTheStopsIfThereIsRoom() {
    OrderBuilder run = list("run", up("a", 2), down("b", 1), down("e", 1));

    Outcome roomy = run(scenario(withCapacity(LINE, 2), run, carry("other", "c", "d")));

    assertThat(service(roomy, "run").stopsAt()).containsExactly(1.0, 2.0, 5.0);
    assertThat(service(roomy, "other").starts()).containsExactly(3.0, 4.0);
  }

  @Test
  void twoOrdersThatWouldBlockEachOthersSecondPickupAreNotBegunTogether() {
    OrderStop[] stops = {up("a", 1), up("c", 2), down("e", 3)};

    Outcome outcome = run(scenario(withCapacity(LINE, 3), list("one", stops), list("two", stops)));

    assertThat(service(outcome, "one").stopsAt()).containsExactly(1.0, 3.0, 5.0);
    assertThat(service(outcome, "two").stopsAt()).containsExactly(9.0, 11.0, 13.0);
  }

  @Test
  void aListGoesOnWhereItWasAfterTheFleetChanges() {
    Site site = Sketch.site("p-a-b-c-d-e e-p2", "p");
    OrderBuilder run = list("run", up("a", 1), down("c", 1), up("b", 1), down("d", 1));

    Outcome outcome =
        run(
            scenario(site, run),
            new Incident.AddVehicle(3.5, Vehicle.at("v2", "p2")),
            new Incident.Withdraw(4, "run"));

    assertThat(service(outcome, "run").stopsAt()).containsExactly(1.0, 3.0, 4.0, 6.0);
    assertThat(outcome.refusedIncidents()).hasSize(1);
  }

  @Test
  void aStationsNodeIsChosenForTheWayOnwardToo() {
    Site site = withBuffer(Sketch.site("near-p-a-far-b-c", "p"), "near", "far");

    Outcome outcome = run(scenario(site, carry("o", "Buffer", "c")));

    // By near it takes 1 + 5 s, and by far 2 + 2 s.
    assertThat(service(outcome, "o").starts()).containsExactly(2.0, 4.0);
  }

  @Test
  void vehiclesSpreadOverAStationInsteadOfQueueing() {
    Site site = withBuffer(Sketch.site("p1-a-b-c p2-a b-near c-far", "p1", "p2"), "near", "far");

    Outcome outcome = run(scenario(site, visit("one", "Buffer", 60), visit("two", "Buffer", 60)));

    assertThat(List.of(nodeOf(outcome, "one", 0), nodeOf(outcome, "two", 0)))
        .containsExactlyInAnyOrder("near", "far");
    assertThat(outcome.figures().makespan()).isLessThan(70);
  }

  @Test
  void aClosedLaneSendsALoadedVehicleToAnotherNodeOfTheStation() {
    Site site = withBuffer(Sketch.site("p-a-b-c-d-far c-near", "p"), "near", "far");

    Outcome outcome =
        run(
            scenario(site, carry("o", "a", "Buffer")),
            new Incident.CloseLane(1.5, "c", "near", 600));

    assertThat(nodeOf(outcome, "o", 1)).isEqualTo("far");
    assertThat(service(outcome, "o").deliveryAt()).isEqualTo(5);
  }

  @Test
  void aNodeFromWhichNoWayLeadsOnIsNotChosen() {
    Site site = withBuffer(Sketch.site("p>trap p-a-b-far", "p"), "trap", "far");

    assertThat(service(run(scenario(site, carry("o", "Buffer", "a"))), "o").starts())
        .containsExactly(3.0, 5.0);
  }

  @Test
  void tokenPassingServesAListOfTwoAndRefusesLongerOnesAndStations() {
    Site site = withBuffer(Sketch.site("p-a-p2 a-p3", "p"), "p2", "p3");
    PlannerSettings tp = PlannerSettings.DEFAULT.withPlanner("tp");
    Scenario longer =
        scenario(site, list("o", up("p2", 1), down("p3", 0.5), down("p2", 0.5))).withSettings(tp);

    assertThat(
            service(
                    run(scenario(site, list("o", up("p2", 1), down("p3", 1))).withSettings(tp)),
                    "o")
                .stopsAt())
        .containsExactly(2.0, 4.0);
    assertThatThrownBy(() -> run(longer))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("order \"o\"", "no other list of stops");
    assertThatThrownBy(() -> run(scenario(site, visit("o", "Buffer", 0)).withSettings(tp)))
        .hasMessageContaining("station \"Buffer\"");
    assertThat(Simulation.runUnchecked(longer).unserved())
        .singleElement()
        .satisfies(
            order -> {
              assertThat(order.state()).isEqualTo(OrderState.REJECTED);
              assertThat(order.reason()).contains("no other list of stops");
            });
  }
}
