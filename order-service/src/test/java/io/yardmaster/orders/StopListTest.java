package io.yardmaster.orders;

import static io.yardmaster.orders.SiteClient.eventually;
import static io.yardmaster.orders.Yard.START;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.internal.JsonText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Lists of stops, stations, metadata and parameters, from the request to every answer. */
@QuarkusTest
class StopListTest extends RunningFixture {
  private static final String STATION =
      "{\"id\":\"Buffer\",\"nodes\":[\"rack\",\"far\"],\"parameters\":{\"height\":0}}";
  private static final JsonNode METADATA =
      Json.parse("{\"pallet\": \"P-17\", \"odd\": \"=1+1 <b>\\u0000\\ud800\", \"none\": \"\"}");
  private static final String ROUND =
      """
      {"id": "round", "release": 990, "metadata": %s, "stops": [
        {"kind": "visit", "node": "home1", "duration": 1},
        {"kind": "pickup", "node": "dock", "duration": 1, "parameters": {"a": 0, "b": false, "c": ""}},
        {"kind": "delivery", "node": "mid", "duration": 1, "load": 0.5},
        {"kind": "delivery", "node": "Buffer", "duration": 1, "load": 0.5},
        {"kind": "visit", "node": "rack", "duration": 1}]}"""
          .formatted(JsonText.escapeLoneSurrogates(METADATA.toString()));

  @Override
  String layout() {
    return Yard.SITE.replace("\"vehicles\"", "\"stations\": [" + STATION + "], \"vehicles\"");
  }

  /** Each stop and each move takes a second, so the stops start at 0, 2, 4, 6 and 7. */
  private void dispatchTheRound() {
    site.accepted("POST", "/orders", ROUND);
    passCommands(1);
    Order round = OrderJson.FILE.read(Json.parse(ROUND), 0);
    List<String> nodes = List.of("home1", "dock", "mid", "rack", "rack");
    List<Step> steps = new ArrayList<>();
    for (int index = 0; index < nodes.size(); index++) {
      if (index > 0 && !nodes.get(index).equals(nodes.get(index - 1))) {
        steps.add(Step.move(nodes.get(index), START + steps.size(), START + steps.size() + 1));
      }
      double start = START + steps.size();
      steps.add(new Step(nodes.get(index), start, start + 1, round.stopId(index)));
    }
    yard.propose(List.of(new Route("v1", 0, steps)));
  }

  private void assertAt(int seconds, String stops, String state, String aboard) {
    runUntil(seconds);
    eventually(
        () -> {
          JsonNode status = site.get("/orders/round");
          assertThat(String.join(" ", status.get("stops").findValuesAsText("state")))
              .isEqualTo(stops);
          assertThat(status.get("state").asText()).isEqualTo(state);
          assertThat(status.get("metadata")).isEqualTo(METADATA);
          assertThat(site.get("/vehicles/v1").get("aboard").toString()).isEqualTo(aboard);
        });
  }

  @Test
  @Timeout(120)
  void everyAnswerFollowsTheStops() {
    dispatchTheRound();

    assertAt(0, "started pending pending pending pending", "assigned", "[]");
    assertAt(2, "finished started pending pending pending", "pickedUp", "[\"round\"]");
    assertAt(5, "finished finished finished pending pending", "pickedUp", "[\"round\"]");
    assertAt(7, "finished finished finished finished started", "pickedUp", "[]");
    assertAt(8, "finished finished finished finished finished", "delivered", "[]");

    JsonNode chosen =
        Json.parse(
            """
            {"kind": "delivery", "node": "rack", "station": "Buffer", "state": "finished",
             "startedAt": 1006.0, "finishedAt": 1007.0}""");
    assertThat(site.get("/orders?state=delivered").at("/orders/0/stops/3")).isEqualTo(chosen);
    List<JsonNode> changes =
        broker.next(Topics.ORDER_STATUS, 5, site.id).stream()
            .skip(1)
            .map(record -> Json.parse(new String(record.value(), UTF_8)))
            .toList();
    assertThat(changes)
        .allMatch(change -> change.get("metadata").equals(METADATA))
        .allMatch(change -> AsyncApi.allowsValue(Topics.ORDER_STATUS, change));
    assertThat(changes.get(3).at("/stops/3")).isEqualTo(chosen);
    try (Stream<String> lines = site.events("?only=order", "0")) {
      assertThat(lines.filter(line -> line.contains("\"id\":\"round\"")).limit(4))
          .map(line -> Json.parse(line.substring("data:".length())))
          .containsExactlyElementsOf(changes);
    }
    assertThat(site.text("/trace")).contains("\"stopsAt\":[1000,1002,1004,1006,1007]");
    assertThat(site.text("/orders.csv?q=buffer").lines().skip(1))
        .containsExactly(
            "round,delivered,v1,990,dock,rack,,1,0,1002,1006,,1008,18,0,,,"
                + "visit home1 | pickup dock | delivery mid | delivery rack | visit rack,"
                + "1000 | 1002 | 1004 | 1006 | 1007,"
                + "\"{'none':'','odd':'=1+1 <b>\\u0000\\ud800','pallet':'P-17'}\""
                    .replace("'", "\"\""));
  }

  @Test
  void anOrderAsShownOrInTheOtherFormRepeatsIt() {
    site.accepted("POST", "/orders", ROUND);
    JsonNode shown = site.get("/orders/round").get("order");
    String listOfTwo =
        """
        {"id": "o1", "release": 990, "stops": [{"kind": "pickup", "node": "dock", "duration": 1},
          {"kind": "delivery", "node": "rack", "duration": 1}]}""";

    assertThat(shown.at("/stops/1/parameters").toString())
        .isEqualTo("{\"a\":0,\"b\":false,\"c\":\"\"}");
    for (String again : List.of(JsonText.escapeLoneSurrogates(shown.toString()), listOfTwo)) {
      assertThat(site.accepted("POST", "/orders", again).get("repeated").asBoolean()).isTrue();
    }
    site.send("POST", "/orders", ROUND.replace("P-17", "P-18")).isProblem(409, "a different order");
  }

  @Test
  void aSearchFindsAStopBeyondWhatTheIndexHolds() {
    List<String> nodes = Stream.of("a", "b", "c").map(letter -> letter.repeat(199) + "z").toList();
    String layout = Yard.SITE;
    List<String> stops = new ArrayList<>();
    for (String node : List.of("dock", "mid", "rack")) {
      layout = layout.replace(node, nodes.get(stops.size()));
      stops.add("{\"kind\": \"visit\", \"node\": \"" + nodes.get(stops.size()) + "\"}");
    }
    SiteClient wordy = new SiteClient(base).register(layout);
    wordy.accepted("POST", "/orders", "{\"id\": \"tour\", \"stops\": " + stops + "}");

    assertThat(wordy.ids("?q=BZ")).containsExactly("tour");
    assertThat(wordy.ids("?q=cz")).containsExactly("tour");
    assertThat(wordy.ids("?q=dz")).isEmpty();
  }

  @Test
  void stationsOutliveAChangeOfTheFleet() {
    site.accepted("DELETE", "/vehicles/v2", "");
    passCommands(1);

    eventually(() -> assertThat(site.get("").get("vehicles")).hasSize(1));
    assertThat(site.get("").at("/stations/0").toString()).isEqualTo(STATION);
    site.accepted("POST", "/orders", ROUND);
  }
}
