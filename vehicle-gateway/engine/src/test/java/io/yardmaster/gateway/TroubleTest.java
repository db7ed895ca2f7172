package io.yardmaster.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.gateway.vda.Dialects;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Vehicle;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes an incident, what stays reserved meanwhile, and the ways back. */
class TroubleTest {
  private final Hall hall = Hall.with("2.1.0");
  private final ScriptedVehicle vehicle = hall.vehicles.get(0);

  @Test
  void aSilentVehicleKeepsItsBase() {
    hall.order("o1", "c", "a");
    hall.runUntil(() -> vehicle.route(true).equals(List.of("m", "n")));
    hall.unplugged.add("v1");

    assertThat(hall.awaitTrouble(vehicle)).isEqualTo("it has stopped sending its state");
    hall.runFor(1000);
    assertThat(hall.released(vehicle)).startsWith("w", "m", "n");
    hall.unplugged.clear();
    hall.runUntilDelivered();
  }

  @Test
  void aLastWillIsAnIncidentAtOnce() {
    hall.runFor(1);
    hall.unplugged.add("v1");
    hall.announce(vehicle, "CONNECTIONBROKEN");
    hall.runFor(0.5);

    assertThat(hall.trouble(vehicle)).isEqualTo("its connection is \"CONNECTIONBROKEN\"");
    hall.unplugged.clear();
    hall.announce(vehicle, "ONLINE");
    hall.runFor(3);
    assertThat(hall.state().disruptions().isBroken(0)).isFalse();
  }

  @Test
  void aVehicleThatWasNeverHeardIsNamedWithItsTopic() {
    Hall empty = new Hall(0, Hall.site(1));
    empty.runFor(7);

    assertThat(empty.state().disruptions().trouble(0))
        .isEqualTo("nothing has been heard of it on \"+/+/+/v1/state\"");
  }

  @Test
  void aVehicleWithAWholeTopicIsAskedForItsStateBeforeItIsHeard() {
    Hall empty = new Hall(0, Hall.site(1));
    String file = "{\"all\": {\"topic\": \"plant/v3/acme/{vehicle}\"}}";
    empty.dialects = Dialects.read(new InputText("dialects.json", file, false));
    empty.restartGateway();
    empty.runFor(1);

    assertThat(empty.sent).map(Hall.Sent::topic).containsExactly("plant/v3/acme/v1/instantActions");
    assertThat(empty.sent.get(0).message().get("version").asText()).isEqualTo("3.0.0");
  }

  @Test
  void aVehicleThatNeverComesToRestIsAnIncident() {
    hall.order("o1", "a", "c");
    hall.runFor(2);
    vehicle.claimsToDrive = true;

    assertThat(hall.awaitTrouble(vehicle)).isEqualTo("it does not cancel its order");
    vehicle.claimsToDrive = false;
    hall.runUntilDelivered();
  }

  @Test
  void aBaseIsCancelledWhenAnotherVehicleTurnsUpOnIt() {
    Hall own = Hall.with("2.1.0", "2.1.0");
    ScriptedVehicle driving = own.vehicles.get(0);
    own.releaseAhead = 5;
    own.order("o1", "a", "c");
    own.runUntil(() -> driving.route(true).contains("n"));
    own.vehicles.get(1).putOn(Hall.node("n"));
    own.runFor(60);

    assertThat(driving.deeds).last().asString().startsWith("cancelOrder");
    assertThat(driving.x).isEqualTo(2);
  }

  @Test
  void aLostBrokerIsAnIncidentUntilItIsBack() {
    hall.order("o1", "c", "a");
    hall.runFor(3);
    hall.setBroker(false);

    assertThat(hall.awaitTrouble(vehicle)).contains("no connection to the MQTT broker");
    hall.setBroker(true);
    hall.runUntilDelivered();
  }

  @Test
  void nothingIsSentInManualModeAndAVehicleThatWasMovedMustBeBroughtBack() {
    hall.order("o1", "c", "a");
    hall.runUntil(() -> vehicle.route(true).equals(List.of("m")));
    vehicle.reboot();
    vehicle.mode = "MANUAL";

    assertThat(hall.awaitTrouble(vehicle)).isEqualTo("it is in the operating mode \"MANUAL\"");
    hall.sent.clear();
    vehicle.putOn(Hall.node("b"));
    hall.runFor(100);
    assertThat(hall.sent).isEmpty();

    vehicle.mode = "AUTOMATIC";
    hall.runFor(20);
    assertThat(hall.trouble(vehicle)).startsWith("it is on node \"b\", but should be on \"w\"");
    assertThat(hall.orders()).isEmpty();
    vehicle.putOn(Hall.node("w"));
    hall.runUntilDelivered();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void nobodyIsSentOntoAVehicleThatIsAstrayAtFirstContact(boolean reportsPosition) {
    Hall own = Hall.with("2.1.0", "3.0.0");
    ScriptedVehicle stray = own.vehicles.get(1);
    stray.reportsPosition = reportsPosition;
    stray.putOn(Hall.node("n"));
    own.order("o1", "a", "c");
    own.runFor(100);

    assertThat(own.trouble(stray)).startsWith("it is on node \"n\", but should be on \"p2\"");
    assertThat(own.vehicles.get(0).x).isEqualTo(2);
    stray.putOn(Hall.node("p2"));
    own.runUntilDelivered();
  }

  @Test
  void aStrayVehicleWorksAgainOnceItIsRemovedAndAddedWhereItStands() {
    hall.order("o1", "c", "a");
    hall.runUntil(() -> vehicle.route(true).equals(List.of("m")));
    vehicle.reboot();
    vehicle.putOn(Hall.node("b"));
    hall.awaitTrouble(vehicle);

    hall.raise(new Incident.RemoveVehicle(hall.now, "v1"));
    hall.runUntil(() -> hall.state().graph().vehicle("v1") < 0);
    hall.raise(new Incident.AddVehicle(hall.now, Vehicle.at("v1", "b")));
    hall.runUntilDelivered();

    assertThat(vehicle.deeds).containsExactly("pick c", "drop a");
  }

  @Test
  void aFatalErrorLastsAsLongAsTheVehicleReportsIt() {
    hall.order("o1", "c", "a");
    hall.runFor(3);
    vehicle.errorLevel = "FATAL";

    assertThat(hall.awaitTrouble(vehicle)).isEqualTo("it reports the fatal error \"motor\"");
    hall.raise(new Incident.Repair(hall.now, "v1"));
    hall.runFor(5);
    assertThat(hall.trouble(vehicle)).isNotNull();
    vehicle.errorLevel = null;
    hall.runUntilDelivered();
  }

  @Test
  void aFailedPickIsTriedAgainOnlyAfterARepair() {
    vehicle.failsActions = true;
    hall.order("o1", "a", "c");

    assertThat(hall.awaitTrouble(vehicle))
        .isEqualTo("the pickup of order o1 failed; send a repair to try again");
    vehicle.failsActions = false;
    hall.restartGateway();
    hall.runFor(60);
    assertThat(vehicle.deeds).isEmpty();
    assertThat(vehicle.lastNode).isEqualTo("a");
    hall.raise(new Incident.Repair(hall.now, "v1"));
    hall.runUntilDelivered();
    assertThat(vehicle.deeds).containsExactly("pick a", "drop c");
  }

  @Test
  void aFailedPickThatAPersonHasMadeByHandIsNotMadeAgain() {
    vehicle.failsActions = true;
    hall.order("o1", "a", "c");
    hall.awaitTrouble(vehicle);
    vehicle.failsActions = false;
    vehicle.loads = 1;
    hall.raise(new Incident.Repair(hall.now, "v1"));
    hall.runUntilDelivered();

    assertThat(vehicle.deeds).containsExactly("drop c");
  }

  @Test
  void aRefusedOrderIsAnIncidentWithTheVehiclesWords() {
    vehicle.refusesActions = true;
    hall.order("o1", "a", "c");

    assertThat(hall.awaitTrouble(vehicle))
        .startsWith("it refuses its order with \"orderError\" (\"invalid\")");
    vehicle.refusesActions = false;
    hall.raise(new Incident.Repair(hall.now, "v1"));
    hall.runUntilDelivered();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3})
  void afterARebootItsLoadsTellWhetherAPickWasMade(double secondsIntoThePick) {
    rebootUnseenDuringThePick(secondsIntoThePick);
    hall.runUntilDelivered();

    assertThat(vehicle.deeds).containsExactly("pick a", "drop c");
  }

  @Test
  void withoutLoadsAPersonMustTell() {
    vehicle.reportsLoads = false;
    rebootUnseenDuringThePick(1);

    assertThat(hall.awaitTrouble(vehicle))
        .startsWith("it cannot tell whether it has made the pickup of order o1");
    hall.raise(new Incident.Repair(hall.now, "v1"));
    hall.runUntilDelivered();
  }

  private void rebootUnseenDuringThePick(double seconds) {
    hall.order("o1", "a", "c");
    hall.runUntil(vehicle::isWorking);
    hall.runFor(0.2);
    hall.unplugged.add("v1");
    hall.runFor(seconds);
    vehicle.reboot();
    hall.unplugged.clear();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nodeStates", "driving", "operatingMode", "version"})
  void aStateThatLacksSomethingVitalIsAnIncident(String field) {
    hall.runFor(1);
    ObjectNode state = vehicle.state();
    state.remove(field);
    hall.tell(vehicle, "state", state);

    assertThat(hall.awaitTrouble(vehicle))
        .startsWith("its state message cannot be used: \"" + field + "\" is missing");
  }

  @Test
  void twoVehiclesOfOneNameAreNotCommanded() {
    hall.runFor(1);
    String state = vehicle.state().toString();
    hall.gateway.onMessage(hall.now, "uagv/v2/other/v1/state", state, false);
    hall.order("o1", "a", "c");

    assertThat(hall.awaitTrouble(vehicle))
        .isEqualTo("two vehicles answer to it: \"uagv/v2/acme/v1\", \"uagv/v2/other/v1\"");
    assertThat(hall.orders()).isEmpty();
  }

  @Test
  void anIdThatWouldChangeATopicIsRefused() {
    Hall own = new Hall(0, Hall.site(1).withVehicles(List.of(Vehicle.at("#", "p1"))));
    own.runFor(1);

    assertThat(own.state().disruptions().trouble(0)).contains("cannot be part of a topic");
  }
}
