package io.yardmaster.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.gateway.vda.Dialects;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Vehicle;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that users of other gateways have met. */
class KnownFaultsTest {
  private final Hall hall = Hall.with("2.1.0");
  private final ScriptedVehicle vehicle = hall.vehicles.get(0);

  @Test
  void aHorizonThatIsNoLongerPlannedIsDroppedBeforeTheNextOrder() {
    changePlansAtAHorizon();

    assertThat(vehicle.deeds).containsExactly("pick w", "drop b");
    assertThat(vehicle.refusals).isEmpty();
  }

  @Test
  void aHorizonThatTheVehicleWillNotDropIsCancelled() {
    vehicle.keepsHorizon = true;
    changePlansAtAHorizon();

    assertThat(vehicle.deeds).containsExactly("cancelOrder w", "pick w", "drop b");
    assertThat(vehicle.refusals).isEmpty();
  }

  private void changePlansAtAHorizon() {
    hall.order("o1", "c", "a");
    hall.runUntil(() -> !vehicle.route(false).isEmpty());
    hall.raise(new Incident.Withdraw(hall.now, "o1"));
    hall.order("o2", "w", "b");
    hall.runUntilDelivered();
  }

  @Test
  void aHorizonLeftByAnotherMasterControlIsCancelled() {
    vehicle.takeOrder(
        Json.parse(
            """
            {"orderId": "theirs", "orderUpdateId": 0, "nodes": [
              {"nodeId": "p1", "sequenceId": 0, "released": true, "actions": [],
               "nodePosition": {"x": -2, "y": 0}},
              {"nodeId": "w", "sequenceId": 2, "released": false}]}
            """));
    hall.order("o1", "a", "c");
    hall.runUntilDelivered();

    assertThat(vehicle.deeds).containsExactly("cancelOrder p1", "pick a", "drop c");
    assertThat(vehicle.refusals).isEmpty();
  }

  @Test
  void nothingIsFreedOrOrderedWhileACancelIsStillRunning() {
    vehicle.cancelSeconds = 60;
    stallWithTwoMovesInTheBase();
    hall.runUntil(vehicle::isCancelling);
    int orders = hall.orders().size();
    hall.runFor(55);

    assertThat(hall.released(vehicle)).containsExactly("w", "m", "n");
    assertThat(hall.steps(vehicle).recall()).isPositive();
    assertThat(hall.orders()).hasSize(orders);
    hall.runUntil(() -> hall.steps(vehicle).recall() == 0);
    assertThat(vehicle.isCancelling()).isFalse();
    assertThat(hall.released(vehicle)).containsExactly("w", "m");
    hall.runUntilDelivered();
    assertThat(vehicle.refusals).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRebootedVehicleNeedNotAnswerTheCancel(boolean listsStateRequests) {
    Hall own = Hall.with("2.1.0");
    ScriptedVehicle rebooting = own.vehicles.get(0);
    rebooting.listsStateRequests = listsStateRequests;
    own.order("o1", "c", "a");
    own.runUntil(() -> rebooting.route(true).equals(List.of("m", "n")));
    own.loss = 1;
    own.raise(new Incident.Stall(own.now, "v1", 5));
    own.runFor(0.3);
    rebooting.reboot();
    own.runFor(10);

    assertThat(own.steps(rebooting).recall()).isPositive();
    own.loss = 0;
    own.runUntilDelivered();
    assertThat(rebooting.deeds).containsExactly("pick c", "drop a");
  }

  @Test
  void aNodeThatWasNotGivenFreesNothingAndStopsTheVehicleUntilARepair() {
    hall.order("o1", "c", "a");
    hall.runUntil(() -> vehicle.route(true).equals(List.of("m")));
    vehicle.lastNode = "d";
    hall.tell(vehicle, "state", vehicle.state());

    assertThat(hall.awaitTrouble(vehicle))
        .isEqualTo("it reported node \"d\", which it was not given; send a repair to try again");
    hall.runFor(60);
    assertThat(vehicle.deeds).containsExactly("cancelOrder d");
    assertThat(hall.released(vehicle)).containsExactly("w", "m");

    hall.raise(new Incident.Repair(hall.now, "v1"));
    hall.runUntilDelivered();
  }

  @Test
  void onlyARepairEndsSuchATroubleThoughBrokerAndGatewayRestart() {
    vehicle.errorLevel = "CRITICAL";
    String trouble = hall.awaitTrouble(vehicle);
    vehicle.errorLevel = null;
    hall.order("o1", "a", "c");
    hall.setBroker(false);
    hall.runFor(10);
    hall.restartGateway();
    hall.setBroker(true);
    hall.runFor(30);

    assertThat(hall.trouble(vehicle)).isEqualTo(trouble);
    assertThat(hall.orders()).isEmpty();

    hall.raise(new Incident.Repair(hall.now, "v1"));
    hall.runUntilDelivered();
  }

  @Test
  void aSlowCancelIsNoTroubleThoughTheStateOmitsItsType() {
    vehicle.listsActionTypes = false;
    vehicle.cancelSeconds = 30;
    stallWithTwoMovesInTheBase();
    hall.runFor(25);

    assertThat(hall.trouble(vehicle)).isNull();
    hall.runUntilDelivered();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aChargingActionOfItsOwnThatKeepsRunningDoesNotHoldAVehicle(boolean listsActionTypes) {
    Vehicle electric = Vehicle.at("v1", "p1").withBattery(new Battery(5000, 0.5, 0.1, 100));
    Hall own = new Hall(0, Hall.site(1).withVehicles(List.of(electric)), "2.1.0");
    own.vehicles.get(0).listsActionTypes = listsActionTypes;
    own.vehicles.get(0).runsWhileCharging = true;
    String file =
        "{\"all\": {\"actions\": {\"startCharging\": {\"type\": \"startFastCharging\"}}}}";
    own.dialects = Dialects.read(new InputText("dialects.json", file, false));
    own.restartGateway();
    own.runFor(15);
    own.order("o1", "a", "c");
    own.runUntilDelivered();

    assertThat(own.vehicles.get(0).deeds)
        .containsExactly("startFastCharging p1", "stopCharging p1", "pick a", "drop c");
    assertThat(own.sent).noneMatch(it -> it.message().toString().contains("cancelOrder"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aVehicleThatStandsForLongIsNotFilledWithRequests(boolean inTrouble) {
    vehicle.ticksBetweenStates = 300;
    vehicle.failsActions = inTrouble;
    hall.order("o1", "a", "c");
    hall.runFor(100);
    hall.sent.clear();
    hall.runFor(300);

    assertThat(hall.sent).isEmpty();
  }

  @Test
  void clearingARetainedMessageIsNoTrouble() {
    hall.runFor(1);
    hall.gateway.onMessage(hall.now, vehicle.prefix() + "/connection", "", false);
    hall.runFor(1);

    assertThat(hall.trouble(vehicle)).isNull();
  }

  @Test
  void theLastOrderOfAVehicleThatWasAddedAnewIsNotTakenForProgress() {
    hall.submit(Order.named("o0").visit(new Stop("w", 0, null, 60)).build());
    hall.runFor(10);
    hall.raise(new Incident.Breakdown(hall.now, "v1"));
    hall.raise(new Incident.RemoveVehicle(hall.now, "v1"));
    hall.runFor(1);
    // Its state still says that step 0 took it to w, as step 0 from b will.
    vehicle.putOn(Hall.node("b"));
    vehicle.lastNode = "w";
    hall.raise(new Incident.AddVehicle(hall.now, Vehicle.at("v1", "b")));
    hall.order("o1", "a", "c");
    hall.runUntilDelivered();

    assertThat(vehicle.deeds).containsExactly("pick a", "drop c");
  }

  private void stallWithTwoMovesInTheBase() {
    hall.order("o1", "c", "a");
    hall.runUntil(() -> vehicle.route(true).equals(List.of("m", "n")));
    hall.raise(new Incident.Stall(hall.now, "v1", 5));
  }
}
