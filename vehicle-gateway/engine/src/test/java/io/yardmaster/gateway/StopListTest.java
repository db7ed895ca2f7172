package io.yardmaster.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.site.Station;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Orders with lists of stops, stations and parameters. */
class StopListTest {
  private static final String ROUND =
      """
      {"id": "round", "stops": [
        {"kind": "pickup", "node": "a", "load": 0.5}, {"kind": "pickup", "node": "a", "load": 0.5},
        {"kind": "visit", "node": "b"}, {"kind": "delivery", "node": "East", "load": 0.5},
        {"kind": "delivery", "node": "b", "load": 0.5}]}""";

  private final Station east =
      new Station("East", List.of("c"), Map.of("stationType", "rack", "height", 1, "side", "left"));
  private final Hall hall = new Hall(0, Hall.site(1).withStations(List.of(east)), "2.1.0");
  private final ScriptedVehicle vehicle = hall.vehicles.get(0);

  private List<JsonNode> actions() {
    return hall.orders().stream()
        .flatMap(order -> order.at("/nodes/0/actions").valueStream())
        .distinct()
        .toList();
  }

  private static String parametersOf(JsonNode action) {
    return action
        .get("actionParameters")
        .valueStream()
        .map(parameter -> parameter.get("key").asText() + "=" + parameter.get("value"))
        .collect(Collectors.joining(" "))
        .replace('"', '\'');
  }

  @Test
  void eachStopOfARepeatedKindIsAnActionOfItsOwn() {
    hall.submit(ROUND);
    hall.runUntilDelivered();

    assertThat(vehicle.deeds).containsExactly("pick a", "pick a", "drop c", "drop b");
    assertThat(actions()).map(action -> action.get("actionId")).hasSize(4).doesNotHaveDuplicates();
    assertThat(hall.facts).noneMatch(Fact.IncidentApplied.class::isInstance);
  }

  @Test
  void aStopsParametersGoOverItsStationsAndThoseOverTheDialects() {
    hall.submit(
        """
        {"id": "o1", "pickup": {"node": "c", "parameters": {"note": "{order}\\ud800"}},
         "delivery": {"node": "East", "parameters": {"height": 1.2, "loadType": ["INDU"]}}}""");
    hall.runUntilDelivered();

    assertThat(actions())
        .map(StopListTest::parametersOf)
        .containsExactly(
            "height=1 loadType='EPAL' note='{order}\ud800' side='left' stationName='c' stationType='rack'",
            "height=1.2 loadType=['INDU'] side='left' stationName='c' stationType='rack'");
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "2, false", "2, true", "3, false", "3, true"})
  void theLoadsTellHowAStopStoodWhenVehicleAndGatewayBothForgotIt(int before, boolean wasMade) {
    hall.submit(ROUND);
    hall.runUntil(() -> vehicle.deeds.size() == before && vehicle.isWorking());
    forgetTheStop(wasMade);
    hall.runUntilDelivered();

    assertThat(vehicle.deeds).containsExactly("pick a", "pick a", "drop c", "drop b");
    assertThat(hall.trouble(vehicle)).isNull();
  }

  @Test
  void whereLoadsAreSplitTheirCountProvesNothing() {
    hall.submit(
        """
        {"id": "split", "stops": [{"kind": "pickup", "node": "a"},
          {"kind": "delivery", "node": "c", "load": 0.5}, {"kind": "delivery", "node": "b", "load": 0.5}]}""");
    hall.runUntil(() -> vehicle.deeds.size() == 1 && vehicle.isWorking());
    forgetTheStop(false);

    assertThat(hall.awaitTrouble(vehicle))
        .contains("cannot tell whether it has made the delivery (stop 2 of 3) of order split");
  }

  private void forgetTheStop(boolean afterItIsMade) {
    hall.unplugged.add(vehicle.id);
    if (afterItIsMade) {
      hall.runUntil(() -> !vehicle.isWorking());
    }
    vehicle.reboot();
    hall.unplugged.clear();
    hall.restartGateway();
  }
}
