package io.yardmaster.orders;

import static io.yardmaster.orders.SiteClient.eventually;
import static io.yardmaster.orders.Yard.START;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.orders.fleet.Fleets;
import io.yardmaster.orders.fleet.VehicleStatus;
import io.yardmaster.orders.store.Journal;
import io.yardmaster.orders.store.Statuses;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@QuarkusTest
class RunningSiteTest extends RunningFixture {
  @Inject Journal journal;
  @Inject Statuses statuses;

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
    assertThat(site.text("/orders.csv?q=V1").lines().skip(1))
        .containsExactly("o1,delivered,v1,990,dock,rack,,1,0,1001,1004,,1005,15,0,,,,,");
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

    VehicleStatus elsewhere = new Fleets(journal, statuses).vehicles(site.id).vehicles().get(0);
    assertThat(elsewhere.node()).isEqualTo("dock");
    assertThat(elsewhere.aboard()).containsExactly("o1");
  }

  @Test
  void theStoredLogBeginsAtItsLatestCheckpoint() {
    Fleets behind = new Fleets(journal, statuses);
    behind.vehicles(site.id);
    yard.dispatch("o1");
    runUntil(2);
    site.awaitState("o1", "pickedUp");
    yard.checkpoint();
    runUntil(3);

    eventually(() -> assertThat(site.get("/vehicles/v1").get("node").asText()).isEqualTo("mid"));
    List<Message.Progress> stored = new ArrayList<>();
    journal.replayLog(site.id, 0, stored::add);
    assertThat(stored.get(0).isCheckpoint()).isTrue();
    for (Fleets replica : List.of(behind, new Fleets(journal, statuses))) {
      assertThat(replica.vehicle(site.id, "v1").node()).isEqualTo("mid");
      assertThat(replica.vehicle(site.id, "v1").aboard()).containsExactly("o1");
    }
    assertThat(site.get("/reservations?vehicle=v2").get("reservations")).hasSize(1);
    site.send("GET", "/reservations?vehicle=v9", "").isProblem(404, "no vehicle");
  }

  @Test
  void aDatabaseThatIsBehindTheOffsetsReadsTheLogAgain() {
    yard.dispatch("o1");
    runUntil(2);
    site.awaitState("o1", "pickedUp");
    eventually(
        () -> assertThat(site.get("/vehicles/v1").at("/step/node").asText()).isEqualTo("mid"));
    // As after a restore from a backup that was made before the log began.
    sql("delete from site_log where site = ?");
    sql(
        "update site_run set document = regexp_replace(document, 'logSequence\":\\d+', 'logSequence\":0') where site = ?");

    runUntil(5);

    site.awaitState("o1", "delivered");
  }

  @Test
  void deliveriesAreSummedOverTime() {
    // Twenty orders are released at 0, 20, ... 380, and all end at 1005. Ten of them are 4 s late.
    List<Report> reports = new ArrayList<>();
    for (int number = 0; number < 20; number++) {
      site.accepted(
          "POST",
          "/orders",
          "{\"id\": \"n%d\", \"release\": %d, \"visit\": {\"node\": \"dock\", \"latest\": %d}}"
              .formatted(number, 20 * number, number < 10 ? 1000 : 2000));
      StopId stop = new StopId("n" + number, StopKind.VISIT);
      reports.add(new Report("v1", number, false, 1004, "dock", stop));
      reports.add(new Report("v1", number, true, 1005, "dock", stop));
    }
    log(1005, new Fact.Reported(reports));
    site.awaitState("n19", "delivered");

    // The service times are 625, 645, ... 1005, and the 19th of them is 985.
    assertThat(site.get("/summary").get("p95ServiceTime").asDouble()).isEqualTo(985);
    assertThat(site.get("/figures?step=500&points=2").get("points").toString().replace('"', '\''))
        .isEqualTo(
            "[{'from':500,'delivered':0,'late':0,'tardiness':0.0,'meanServiceTime':0.0},"
                + "{'from':1000,'delivered':20,'late':10,'tardiness':40.0,'meanServiceTime':815.0}]");
    site.send("GET", "/figures?step=15", "").isProblem(400, "multiple of 10");
  }

  @Test
  @Timeout(120)
  void aLightStreamHasMovesInPlaceOfVehicleEvents() {
    yard.dispatch("o1");
    runUntil(5);
    site.awaitState("o1", "delivered");

    try (Stream<String> lines = site.events("?only=moves", "0")) {
      List<String> seen = lines.filter(line -> line.matches("(event|data):.*")).limit(4).toList();

      assertThat(seen).containsSubsequence("event:summary", "event:moves");
      assertThat(seen)
          .anyMatch(line -> line.startsWith("data:[[\"v1\",\"departed\",\"dock\",1000.0],"));
    }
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
    try (Stream<String> lines = site.events("", "0")) {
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
