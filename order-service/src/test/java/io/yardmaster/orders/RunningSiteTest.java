package io.yardmaster.orders;

import static io.yardmaster.orders.SiteClient.eventually;
import static io.yardmaster.orders.Yard.START;
import static io.yardmaster.orders.Yard.order;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import io.yardmaster.orders.fleet.Fleets;
import io.yardmaster.orders.fleet.VehicleStatus;
import io.yardmaster.orders.store.Journal;
import io.yardmaster.orders.store.Layouts;
import io.yardmaster.orders.store.Statuses;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@QuarkusTest
class RunningSiteTest extends ServiceFixture {
  @Inject Layouts layouts;
  @Inject Journal journal;
  @Inject Statuses statuses;

  private final Yard yard = new Yard();

  @BeforeEach
  void submitAnOrder() {
    site.accepted("POST", "/orders", order("o1", "\"release\": 990"));
    passCommands(2);
  }

  private void passCommands(int count) {
    broker.nextCommands(site.id, count).forEach(yard::tell);
    publishLog();
  }

  /** Publishes each entry twice, as a path service that was restarted might. */
  private void publishLog() {
    List<Message> entries = yard.newEntries();
    broker.publish(site.id, entries);
    broker.publish(site.id, entries);
  }

  private void runUntil(int seconds) {
    yard.runUntil(seconds);
    publishLog();
  }

  @Test
  void anOrderIsFollowedToItsDelivery() {
    Forecast forecast = new Forecast("o1", "v1", START + 5, null);
    broker.publish(site.id, List.of(new Message.Forecasts(START, List.of(forecast))));
    site.awaitState("o1", "assigned");
    assertThat(site.get("/orders/o1").get("eta").asDouble()).isEqualTo(START + 5);
    yard.dispatch("o1");
    runUntil(5);

    assertThat(broker.next(Topics.ORDER_STATUS, 4, site.id))
        .map(record -> Json.parse(new String(record.value(), UTF_8)).get("state").asText())
        .containsExactly("accepted", "assigned", "pickedUp", "delivered");
    assertThat(site.get("/orders/o1").get("history").findValuesAsText("state"))
        .containsExactly("accepted", "assigned", "pickedUp", "delivered");
    JsonNode summary = site.get("/summary");
    assertThat(summary.at("/orders/delivered").asInt()).isEqualTo(1);
    assertThat(summary.get("p95ServiceTime").asDouble()).isEqualTo(15);
    assertThat(site.send("GET", "/trace", "").response().body().replace('"', '\'').lines())
        .containsExactly(
            "{'vehicle':'v1','visits':[['home1',0,1000],['dock',1001,1002],['mid',1003,1003],"
                + "['rack',1004,null]]}",
            "{'vehicle':'v2','visits':[['home2',0,null]]}",
            "{'order':'o1','vehicle':'v1','pickupAt':1001,'deliveryAt':1004}");
    site.send("DELETE", "/orders/o1", "").isProblem(409, "ended as delivered");
  }

  @Test
  void everyReplicaShowsAVehicleOnItsWay() {
    yard.dispatch("o1");
    runUntil(2);

    eventually(
        () ->
            assertThat(site.get("/vehicles").at("/vehicles/0/step/node").asText())
                .isEqualTo("mid"));
    JsonNode vehicles = site.get("/vehicles").get("vehicles");
    assertThat(vehicles.findValuesAsText("state")).containsExactly("moving", "idle");
    assertThat(vehicles.at("/0/aboard").toString()).isEqualTo("[\"o1\"]");
    assertThat(site.get("/reservations").at("/reservations/0/steps").findValuesAsText("node"))
        .containsExactly("mid", "rack", "rack");
    assertThat(site.send("GET", "/trace", "").response().body()).contains("[\"mid\",null,null]]");

    VehicleStatus elsewhere =
        new Fleets(layouts, journal, statuses).vehicles(site.id).vehicles().get(0);
    assertThat(elsewhere.node()).isEqualTo("dock");
    assertThat(elsewhere.aboard()).containsExactly("o1");
  }

  @Test
  void anOrderIsChangedAndWithdrawn() {
    site.send("PATCH", "/orders/o1", "{\"load\": 7}").isProblem(422, "above the capacity");
    assertThat(site.accepted("PATCH", "/orders/o1", "{\"priority\": 2}").get("pending").asText())
        .isEqualTo("change");
    site.accepted("DELETE", "/orders/o1", "");
    passCommands(2);

    site.awaitState("o1", "withdrawn");
    assertThat(site.accepted("DELETE", "/orders/o1", "").at("/order/priority").asInt())
        .isEqualTo(2);
    site.send("PATCH", "/orders/o1", "{\"priority\": 3}").isProblem(409, "too late");
  }

  @Test
  void routesLeaveOutClosedLanes() {
    String query = "/routes?from=dock&to=rack";
    assertThat(site.get(query).get("length").asDouble()).isEqualTo(2);
    site.accepted(
        "POST",
        "/incidents",
        "{\"type\": \"closeLane\", \"from\": \"mid\", \"to\": \"dock\", \"seconds\": 9000}");
    passCommands(1);

    eventually(() -> assertThat(site.get(query).get("length").asDouble()).isEqualTo(10));
    assertThat(site.get("/reservations").get("closedLanes")).hasSize(1);
    site.send("GET", "/routes?from=dock&to=island", "").isProblem(404, "no open lanes");
    site.send("GET", "/routes?from=dock&to=moon", "").isProblem(400, "no node");
    site.send("GET", "/routes?from=dock", "").isProblem(400, "\"to\" is missing");
  }

  @Test
  void aLoadAboardABrokenVehicleIsFlagged() {
    yard.dispatch("o1");
    runUntil(2);
    site.accepted("POST", "/incidents", "{\"type\": \"breakdown\", \"vehicle\": \"v1\"}");
    passCommands(1);

    eventually(() -> assertThat(site.get("/orders/o1").get("stranded").asBoolean()).isTrue());
    assertThat(site.get("/vehicles").at("/vehicles/0/state").asText()).isEqualTo("brokenDown");
    assertThat(site.get("/summary").at("/brokenVehicles/0").asText()).isEqualTo("v1");
  }

  @Test
  void whatWaitsSaysWhy() {
    Wait wait = new Wait("v2", "home2", "v1 is in the way", "v1", "rack", null, true);
    broker.publish(
        site.id,
        List.of(
            new Message.Forecasts(START, List.of(new Forecast("o1", "v2", null, null))),
            new Message.Outlook(1, START, List.of(), List.of(wait))));

    site.awaitState("o1", "assigned");
    eventually(
        () -> assertThat(site.get("/summary").at("/stuck/0/vehicle").asText()).isEqualTo("v2"));
    assertThat(site.get("/orders/o1").at("/waiting/behindVehicle").asText()).isEqualTo("v1");
    assertThat(site.get("/vehicles").at("/vehicles/1/waiting/atNode").asText()).isEqualTo("rack");
  }

  @Test
  @Timeout(120)
  void eventsResumeFromAnIdAndGoOnLive() {
    try (Stream<String> lines = site.events("0")) {
      yard.dispatch("o1");
      runUntil(5);

      List<String> seen =
          lines.takeWhile(line -> !line.contains("\"state\":\"delivered\"")).toList();
      assertThat(seen).containsSubsequence("event:summary", "event:order", "event:vehicle");
      assertThat(seen).filteredOn(line -> line.contains("\"action\":\"arrived\"")).hasSize(3);
      assertThat(seen)
          .anyMatch(line -> line.startsWith("data:{") && line.contains("\"revision\":1"));
    }
  }
}
