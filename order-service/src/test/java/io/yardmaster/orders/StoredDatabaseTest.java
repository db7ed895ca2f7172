package io.yardmaster.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.Stop;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Reads and carries on the site in {@code database-1.sql}, on which the service was started. */
@QuarkusTest
class StoredDatabaseTest extends ServiceFixture {
  private SiteClient sample;

  @BeforeEach
  void turnToTheSample() {
    sample = new SiteClient(base, "sample");
  }

  private static String plain(Object json) {
    return json.toString().replace('"', '\'');
  }

  @Test
  void ordersStandAsTheyStood() {
    JsonNode delivered = sample.get("/orders/o1");
    JsonNode waiting = sample.get("/orders/o2");

    assertThat(sample.text("/orders.csv?state=delivered,rejected").lines().skip(1))
        .containsExactly(
            "o1,delivered,v1,990,dock,rack,,1,0,1001,1004,,1005,15,3,,,,,",
            "lost,rejected,,1005,dock,moon,,1,0,,,,,,,,"
                + "\"order \"\"lost\"\": delivery: unknown node \"\"moon\"\"\",,,");
    assertThat(delivered.get("history").findValuesAsText("state"))
        .containsExactly("accepted", "assigned", "pickedUp", "delivered");
    assertThat(plain(delivered.get("stops")))
        .isEqualTo(
            "[{'kind':'pickup','node':'dock','state':'finished','startedAt':1001.0},"
                + "{'kind':'delivery','node':'rack','state':'finished','startedAt':1004.0,'finishedAt':1005.0}]");
    assertThat(waiting.get("history").findValuesAsText("event")).containsExactly("changed");
    assertThat(waiting.get("pending").asText()).isEqualTo("withdrawal");
    assertThat(waiting.get("eta").asDouble()).isEqualTo(1030);
    assertThat(waiting.at("/waiting/afterOrder").asText()).isEqualTo("o9");
    assertThat(plain(waiting.get("order")))
        .contains(
            "'load':0.5",
            "'skills':['lift']",
            "'priority':5",
            "'onLate':'reject'",
            "'revenue':3.0");
    assertThat(sample.ids("?q=V3")).containsExactly("o2");
    assertThat(sample.accepted("POST", "/orders", Yard.order("unsent")).get("repeated").asBoolean())
        .isTrue();
    sample
        .send("POST", "/orders", Yard.order("o9", "\"after\": [\"o2\"]"))
        .isProblem(422, "a cycle");
  }

  @Test
  void figuresFleetAndTraceStandAsTheyStood() {
    assertThat(plain(sample.get("/summary")))
        .contains(
            "'delivered':1,'makespan':1005.0,'meanServiceTime':15.0,'p95ServiceTime':15.0",
            "'maxServiceTime':15.0,'tardiness':3.0,'ticks':6",
            "'brokenVehicles':['v2'],'stuck':[{'vehicle':'v3'");
    assertThat(sample.get("").get("vehicles").findValuesAsText("id"))
        .containsExactly("v1", "v2", "v3");
    assertThat(sample.send("PUT", "", Yard.SITE).status()).isEqualTo(200);
    assertThat(sample.get("/vehicles/v1").get("node").asText()).isEqualTo("rack");
    assertThat(sample.get("/vehicles/v2").get("state").asText()).isEqualTo("brokenDown");
    assertThat(sample.get("/vehicles/v3").get("charge").asDouble()).isEqualTo(0.5);
    sample.send("GET", "/vehicles/v4", "").isProblem(404, "holds node home2");
    assertThat(plain(sample.text("/trace")).lines())
        .containsExactly(
            "{'vehicle':'v1','visits':[['home1',0,1000],['dock',1001,1002],['mid',1003,1003],['rack',1004,null]]}",
            "{'vehicle':'v2','visits':[['home2',0,null]]}",
            "{'vehicle':'v3','visits':[['far',1005,null]]}",
            "{'order':'o1','vehicle':'v1','pickupAt':1001,'deliveryAt':1004}");
  }

  @Test
  @Timeout(120)
  void itsEventsCanBeResumed() {
    try (Stream<String> lines = sample.events("?only=order,incident", "9")) {
      assertThat(
              lines
                  .filter(line -> line.startsWith("event:"))
                  .map(line -> line.substring(6))
                  .limit(8))
          .containsExactly(
              "summary", "incident", "incident", "incident", "incident", "order", "order", "order");
    }
  }

  @Test
  void itsOutboxIsSentAndItsLogGoesOn() {
    assertThat(broker.nextCommands("sample", 3))
        .map(command -> command.getClass().getSimpleName())
        .containsExactly("SubmitOrders", "RaiseIncident", "RaiseIncident");

    Fact dropped = new Fact.OrderDropped("unsent", OrderState.FAILED, "to see it go on");
    Fact opened = new Fact.OrderOpened(Order.named("unsent").visit(Stop.at("dock")).build());
    broker.publish("sample", List.of(new Message.Progress(38, 1006, List.of(opened, dropped))));

    sample.awaitState("unsent", "failed");
    assertThat(sample.get("/summary").at("/orders/accepted").asInt()).isZero();
  }
}
