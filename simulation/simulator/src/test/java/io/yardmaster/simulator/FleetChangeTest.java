package io.yardmaster.simulator;

import static io.yardmaster.simulator.Sketch.carry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.OrderBuilder;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.model.trace.Trace.Visit;
import io.yardmaster.simulator.audit.RandomScenario;
import io.yardmaster.simulator.audit.TraceAudit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FleetChangeTest {
  private static final Site LINE = Sketch.site("p1-a-b-c-d-p2", "p1");

  private static List<Visit> visits(Outcome outcome, String vehicle) {
    return outcome.trace().journeys().stream()
        .filter(it -> it.vehicle().equals(vehicle))
        .flatMap(it -> it.visits().stream())
        .toList();
  }

  @Test
  void aVehicleThatJoinsTakesWork() {
    Outcome outcome =
        Sketch.run(
            Sketch.scenario(LINE, carry("o", "d", "c").release(6)),
            new Incident.AddVehicle(5, Vehicle.at("new", "p2")));

    assertThat(visits(outcome, "new").get(0)).isEqualTo(new Visit("p2", 5.0, 6.0));
    assertThat(Sketch.service(outcome, "o"))
        .isEqualTo(new Trace.Service("o", "new", 7.0, 8.0, null));
  }

  @Test
  void aVehicleIsNotAddedWhereAnotherStands() {
    Outcome outcome =
        Sketch.run(
            Sketch.scenario(LINE, carry("o", "a", "b").release(6)),
            new Incident.AddVehicle(5, Vehicle.at("new", "p1")));

    assertThat(visits(outcome, "new")).isEmpty();
    assertThat(outcome.refusedIncidents())
        .extracting(Fact.IncidentRefused::reason)
        .containsExactly("another vehicle holds node p1, or a place that excludes it");
    assertThat(outcome.isComplete()).isTrue();
  }

  @Test
  void aRemovedVehicleHaltsFirstAndOnlyItsLoadFails() {
    Outcome outcome =
        Sketch.run(
            Sketch.scenario(
                LINE,
                carry("aboard", "a", "d"),
                carry("after", "c", "b").after(List.of("aboard")),
                carry("open", "d", "a").release(2)),
            new Incident.RemoveVehicle(1.5, "v1"),
            new Incident.AddVehicle(10, Vehicle.at("v1", "p2")));

    assertThat(visits(outcome, "v1").subList(2, 4))
        .containsExactly(new Visit("b", 2.0, 2.0), new Visit("p2", 10.0, 10.0));
    assertThat(outcome.unserved())
        .extracting(Outcome.Unserved::order, Outcome.Unserved::state)
        .containsExactly(tuple("aboard", OrderState.FAILED), tuple("after", OrderState.FAILED));
    assertThat(Sketch.service(outcome, "open").deliveryAt()).isEqualTo(14);
  }

  @ParameterizedTest
  @CsvSource({"v1, p2, 1.6", "v1, b, 1.6", "v1, b, 2", "new, b, 1.6"})
  void anAdditionWaitsForARemovalWhoseIdOrPlaceItNeeds(String id, String start, double at) {
    // v1 drives from a to b between 1 and 2, and is removed there.
    Outcome outcome =
        Sketch.run(
            Sketch.scenario(LINE, carry("o", "c", "d")),
            new Incident.RemoveVehicle(1.5, "v1"),
            new Incident.AddVehicle(at, Vehicle.at(id, start)));

    assertThat(visits(outcome, id))
        .extracting(Visit::node, Visit::arrival)
        .contains(tuple(start, 2.0));
    assertThat(outcome.isComplete()).isTrue();
  }

  @Test
  void anyOtherAdditionDoesNotWait() {
    Outcome outcome =
        Sketch.run(
            Sketch.scenario(LINE, carry("o", "c", "d")),
            new Incident.RemoveVehicle(1.5, "v1"),
            new Incident.AddVehicle(1.6, Vehicle.at("new", "p2")));

    assertThat(visits(outcome, "new").get(0).arrival()).isEqualTo(1.6);
  }

  @Test
  void theAuditExcusesNoLeapForAnAdditionThatHadNoRemovalToWaitFor() {
    Scenario scenario =
        Sketch.scenario(LINE)
            .withIncidents(List.of(new Incident.AddVehicle(1, Vehicle.at("v1", "p2"))));
    List<Visit> leap = List.of(new Visit("p1", 0.0, 2.0), new Visit("p2", 2.0, null));
    Trace trace = new Trace(List.of(new Trace.Journey("v1", leap)), List.of());

    assertThatThrownBy(() -> TraceAudit.check(scenario, trace)).hasMessageContaining("has no lane");
  }

  @Test
  void aBrokenVehicleIsTakenOutOfTheWay() {
    Site site = Sketch.site("p1-a-b-c-d-p2", "b", "p2");

    Outcome outcome =
        Sketch.run(
            Sketch.scenario(site, carry("o", "d", "a").release(1)),
            new Incident.Breakdown(0, "v1"),
            new Incident.RemoveVehicle(20, "v1"));

    assertThat(Sketch.service(outcome, "o").deliveryAt()).isBetween(22.0, 24.0);
  }

  @Test
  void underEveryPlannerOrdersWaitWhileTheSiteHasNoVehicles() {
    for (String planner : List.of("default", "pibt", "fixed-route", "reroute", "tp")) {
      Outcome outcome =
          Sketch.run(
              Sketch.scenario(Sketch.site("p1-a-p2 p3-a"), carry("o", "p2", "p3"))
                  .withSettings(PlannerSettings.DEFAULT.withPlanner(planner)),
              new Incident.AddVehicle(3, Vehicle.at("v1", "p1")),
              new Incident.RemoveVehicle(3.5, "v1"),
              new Incident.AddVehicle(10, Vehicle.at("v2", "p1")));

      assertThat(outcome.unserved()).as(planner).isEmpty();
    }
  }

  @Test
  void aVehicleThatThePlannerCannotMindIsRefusedBeforeTheRun() {
    Vehicle electric = Vehicle.at("new", "p2").withBattery(new Battery(100, 1, 0.1, 100));
    Scenario scenario =
        Sketch.scenario(LINE, carry("o", "a", "b").release(6))
            .withSettings(PlannerSettings.DEFAULT.withPlanner("reroute"));

    assertThatThrownBy(() -> Sketch.run(scenario, new Incident.AddVehicle(5, electric)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("vehicle \"new\"", "charge batteries");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tp", "tp+pt", "fixed-route", "reroute"})
  void liveABatteryThatThePlannerCannotChargeIsNamedAndGetsNoOrder(String planner) {
    Vehicle electric = Vehicle.at("new", "p3").withBattery(new Battery(100, 1, 0.1, 100));

    Outcome outcome =
        runLive(planner, electric, carry("own", "p4", "p2").vehicle("new").release(9));

    assertThat(Sketch.service(outcome, "o").vehicle()).isEqualTo("v1");
    assertThat(outcome.unserved())
        .extracting(Outcome.Unserved::order, Outcome.Unserved::state)
        .containsExactly(tuple("own", OrderState.ACCEPTED));
    assertThat(outcome.stuck())
        .extracting(Wait::vehicle, Wait::reason, Wait::stuck)
        .containsExactly(
            tuple(
                "new",
                "it gets no orders, as only the planners default and pibt charge batteries",
                true));
  }

  @Test
  void liveAVehicleThatLeavesTokenPassingIllFormedIsNamedAndNoOrderIsRejected() {
    // The second order never opens, so the run ends by giving up and tells who is stuck.
    Outcome outcome =
        runLive(
            "tp",
            Vehicle.at("new", "p3").withSize(1.5),
            carry("never", "p4", "p2").after(List.of("unknown")));

    assertThat(outcome.unserved()).extracting(Outcome.Unserved::order).containsExactly("never");
    assertThat(outcome.stuck()).extracting(Wait::vehicle).containsExactly("new");
    assertThat(outcome.stuck().get(0).reason()).contains("well-formed", "vehicle sizes");
  }

  /** The vehicle joins at 5, nearer than v1 to the order "o". */
  private static Outcome runLive(String planner, Vehicle added, OrderBuilder other) {
    Site site = Sketch.site("p1-a-b-c-d-e-p2 p3-e p4-e", "p1");
    Scenario scenario =
        Sketch.scenario(site, carry("o", "p2", "p4").release(6), other)
            .withSettings(PlannerSettings.DEFAULT.withPlanner(planner))
            .withIncidents(List.of(new Incident.AddVehicle(5, added)));
    Outcome outcome = Simulation.runUnchecked(scenario);
    TraceAudit.check(scenario, outcome.trace());
    assertThat(outcome.refusals()).isEmpty();
    return outcome;
  }

  @Test
  void vehiclesComeAndGoOnRandomSitesWithNoCollisionOrLostOrder() {
    for (long seed = 0; seed < Long.getLong("seeds", 60); seed++) {
      Scenario drawn = RandomScenario.withLists(seed, seed % 2 != 0);
      SplittableRandom random = new SplittableRandom(seed);
      List<Incident> incidents = new ArrayList<>(drawn.incidents());
      Vehicle last = drawn.site().vehicles().get(drawn.site().vehicles().size() - 1);
      String start = drawn.site().nodes().get(random.nextInt(drawn.site().nodes().size())).id();
      double removal = random.nextInt(80) / 2.0;
      double addition = seed % 3 == 0 ? removal : 80 + random.nextInt(20);
      incidents.add(new Incident.RemoveVehicle(removal, last.id()));
      incidents.add(new Incident.AddVehicle(addition, last.withStart(start)));
      Scenario scenario = drawn.withIncidents(incidents);

      Outcome outcome = Simulation.run(scenario);

      TraceAudit.check(scenario, outcome.trace());
      assertThat(outcome.refusals()).as("seed %d", seed).isEmpty();
      if (RandomScenario.guaranteesProgress(drawn) && drawn.site().vehicles().size() > 1) {
        assertThat(outcome.unserved())
            .as("seed %d", seed)
            .extracting(Outcome.Unserved::state)
            .isSubsetOf(OrderState.WITHDRAWN, OrderState.FAILED, OrderState.REJECTED);
      }
    }
  }
}
