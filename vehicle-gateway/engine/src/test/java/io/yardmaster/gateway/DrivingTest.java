package io.yardmaster.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.gateway.vda.Dialects;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Vehicles that do as the standard says. */
class DrivingTest {
  private final Hall hall = Hall.with("2.1.0");
  private final ScriptedVehicle vehicle = hall.vehicles.get(0);

  @ParameterizedTest
  @ValueSource(strings = {"2.0.0", "2.1.0", "3.0.0"})
  void anOrderIsServedWithoutARefusalOrAnIncident(String version) {
    Hall own = Hall.with(version);
    own.order("o1", "a", "c");
    own.runUntilDelivered();

    assertThat(own.vehicles.get(0).deeds).containsExactly("pick a", "drop c");
    assertThat(own.vehicles.get(0).refusals).isEmpty();
    assertThat(own.facts).noneMatch(Fact.IncidentApplied.class::isInstance);
    assertThat(own.orders().stream().map(it -> it.get("headerId").asInt()))
        .containsExactlyElementsOf(IntStream.range(0, own.orders().size()).boxed().toList());
  }

  @Test
  void releasedMovesAreTheBaseAndReservedOnesUpToTheNextStopTheHorizon() {
    hall.releaseAhead = 0;
    hall.order("o1", "c", "a");
    hall.runUntil(() -> !vehicle.route(true).isEmpty());

    assertThat(vehicle.route(true)).containsExactly("w");
    assertThat(vehicle.route(false)).containsExactly("m", "n", "e", "c");
  }

  @Test
  void theBaseIsStitchedOnSoThatOneOrderLeadsToTheStop() {
    hall.releaseAhead = 0;
    hall.order("o1", "c", "a");
    hall.runUntil(vehicle::isWorking);

    List<JsonNode> updates = hall.orders().subList(0, hall.orders().size() - 1);
    assertThat(updates.stream().map(it -> it.get("orderId")).distinct()).hasSize(1);
    assertThat(updates.stream().map(it -> it.at("/nodes/0/nodeId").asText()))
        .containsExactly("p1", "w", "m", "n", "e");
  }

  @Test
  void releasingAheadExtendsTheBaseBeforeTheVehicleHasToBrake() {
    hall.releaseAhead = 2;
    hall.order("o1", "c", "a");
    hall.runUntil(() -> vehicle.route(true).contains("n"));

    // The base ended on m, at x = 2.
    assertThat(vehicle.x).isLessThan(1);
  }

  @Test
  void anOrderIsRepeatedUnchangedUntilItIsEchoed() {
    hall.runFor(1);
    hall.loss = 1;
    hall.order("o1", "a", "c");
    hall.runUntil(() -> hall.orders().size() == 3);
    hall.loss = 0;

    assertThat(hall.orders().stream().map(it -> List.of(it.get("orderId"), it.get("nodes"))))
        .hasSize(3)
        .containsOnly(
            List.of(hall.orders().get(0).get("orderId"), hall.orders().get(0).get("nodes")));
    hall.runUntilDelivered();
  }

  @Test
  void aVisitWaitsForItsWindowAndLastsItsDuration() {
    hall.submit(Order.named("o1").visit(new Stop("a", 20, null, 7)).build());
    hall.runUntilDelivered();

    assertThat(hall.now).isBetween(27.0, 29.0);
    assertThat(vehicle.deeds).isEmpty();
  }

  @Test
  void aNodeIsNotLeftBeforeItsCrossingTime() {
    Site plain = Hall.site(1);
    List<Node> nodes = new ArrayList<>(plain.nodes());
    nodes.set(nodes.indexOf(Hall.node("w")), new Node("w", 0, 0, 0, List.of(), 1, 5));
    Hall slow =
        new Hall(
            0, new Site("hall", Spacing.CLEAR, nodes, plain.lanes(), plain.vehicles()), "2.1.0");
    ScriptedVehicle own = slow.vehicles.get(0);
    slow.order("o1", "a", "b");
    slow.runUntil(() -> own.lastNode.equals("w"));
    double arrival = slow.now;
    slow.runUntil(() -> own.y > 0);

    assertThat(slow.now - arrival).isBetween(5.0, 6.0);
  }

  @Test
  void aClosedLaneIsTakenBackByACancelAndTheMoveUnderWayIsFinished() {
    hall.order("o1", "c", "a");
    hall.runUntil(() -> vehicle.route(true).equals(List.of("m", "n")));
    hall.raise(new Incident.CloseLane(hall.now, "m", "n", 30));
    hall.runFor(25);

    assertThat(vehicle.deeds).containsExactly("cancelOrder w");
    assertThat(vehicle.x).isEqualTo(2);
    hall.runUntilDelivered();
    assertThat(vehicle.refusals).isEmpty();
  }

  @Test
  void aVehicleChargesWhileItRestsOnAChargerAndStopsBeforeItLeaves() {
    Vehicle electric = Vehicle.at("v1", "p1").withBattery(new Battery(5000, 0.5, 0.1, 100));
    Hall own = new Hall(0, Hall.site(1).withVehicles(List.of(electric)), "3.0.0");
    own.runFor(15);
    own.order("o1", "a", "c");
    own.runUntilDelivered();

    assertThat(own.vehicles.get(0).deeds)
        .containsExactly("startCharging p1", "stopCharging p1", "pick a", "drop c");
    assertThat(own.vehicles.get(0).refusals).isEmpty();
  }

  @Test
  void readingsCorrectALogThatReckonsWithACharger() {
    Vehicle electric = Vehicle.at("v1", "p1").withBattery(new Battery(5000, 0.9, 0.1, 1000));
    Hall own = new Hall(0, Hall.site(1).withVehicles(List.of(electric)), "2.1.0");
    own.vehicles.get(0).percentPerSecond = 0;
    own.runFor(300);

    // It stays at 50%, while the log adds 0.01 in the 10 s between two states.
    assertThat(own.state().batteries().level(0, own.now)).isBetween(0.5, 0.53);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"96 | {}", "80 | {\"all\": {\"fullCharge\": 0.8}}"})
  void aBatteryThatStopsShortOf100PercentCountsAsFull(double mostPercent, String dialects) {
    // To a, on to c and back to the charger is 24 m. With detours that takes 28.8 / 29.2 = 98.6%.
    Vehicle electric = Vehicle.at("v1", "p1").withBattery(new Battery(29.2, 0.5, 0, 10_000));
    Hall own = new Hall(0, Hall.site(1).withVehicles(List.of(electric)), "2.1.0");
    own.vehicles.get(0).mostPercent = mostPercent;
    own.dialects = Dialects.read(new InputText("dialects.json", dialects, false));
    own.restartGateway();
    own.order("o1", "a", "c");
    own.runUntilDelivered();

    assertThat(own.vehicles.get(0).deeds)
        .containsSubsequence("stopCharging p1", "pick a", "drop c");
  }

  @Test
  void aDialectChoosesActionsAndFillsInTheirParameters() {
    hall.dialects =
        Dialects.read(
            new InputText(
                "dialects.json",
                """
                {"all": {"horizon": 0, "actions": {"delivery": "none"},
                         "nodes": {"a": {"theta": 1.5, "parameters": {"height": 2}}}},
                 "vehicles": {"v1": {"actions": {"pickup":
                   {"type": "pick", "parameters": {"loadId": "{order}", "height": 0}}}}}}
                """,
                false));
    hall.restartGateway();
    hall.order("o1", "a", "c");
    hall.runUntil(vehicle::isWorking);
    JsonNode station = hall.orders().get(hall.orders().size() - 1).at("/nodes/0");
    hall.runUntilDelivered();

    assertThat(station.at("/nodePosition/theta").asDouble()).isEqualTo(1.5);
    assertThat(station.at("/actions/0/actionParameters"))
        .hasToString("[{\"key\":\"height\",\"value\":2},{\"key\":\"loadId\",\"value\":\"o1\"}]");
    assertThat(vehicle.deeds).containsExactly("pick a");
    assertThat(hall.orders()).noneMatch(it -> it.toString().contains("\"released\":false"));
  }

  @Test
  void aRestartedGatewayCarriesOnTheVehiclesOrder() {
    hall.order("o1", "c", "a");
    hall.runUntil(() -> vehicle.lastNode.equals("m"));
    hall.restartGateway();
    hall.runUntil(vehicle::isWorking);
    hall.restartGateway();
    hall.runUntilDelivered();

    assertThat(vehicle.deeds).containsExactly("pick c", "drop a");
    assertThat(hall.facts).noneMatch(Fact.IncidentApplied.class::isInstance);
  }

  @Test
  void aTightSiteIsRefused() {
    Hall tight = new Hall(0, Hall.site(1).withSpacing(Spacing.TIGHT), "2.1.0");
    tight.order("o1", "a", "c");

    assertThat(tight.awaitTrouble(tight.vehicles.get(0)))
        .isEqualTo("site \"hall\" has tight spacing, and real vehicles need clear");
    tight.runFor(10);
    assertThat(tight.sent).isEmpty();
  }
}
