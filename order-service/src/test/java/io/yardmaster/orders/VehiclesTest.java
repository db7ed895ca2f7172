package io.yardmaster.orders;

import static io.yardmaster.orders.SiteClient.eventually;
import static io.yardmaster.orders.Yard.order;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class VehiclesTest extends RunningFixture {
  private static final String LIFTER =
      """
      {"id": "v3", "start": "far", "skills": ["lift"], "battery": {"range": 900, "charge": 0.5}}""";

  private List<String> fleetOf(String path) {
    return site.get(path)
        .get("vehicles")
        .valueStream()
        .map(each -> each.get("id").asText())
        .toList();
  }

  @Test
  void anAddedVehicleCountsAtOnceAndShowsEverywhereOnceItHasJoined() {
    String heavy = order("o2", "\"skills\": [\"lift\"]");
    site.send("POST", "/orders", heavy).isProblem(422, "the skill lift");

    assertThat(site.accepted("POST", "/vehicles", LIFTER).get("repeated").asBoolean()).isFalse();
    assertThat(site.accepted("POST", "/vehicles", "[" + LIFTER + "]").at("/0/repeated").asBoolean())
        .isTrue();
    site.accepted("POST", "/orders", heavy);
    assertThat(site.get("/vehicles").get("joining").toString()).isEqualTo("[\"v3\"]");
    assertThat(fleetOf("")).containsExactly("v1", "v2");
    passCommands(2);

    eventually(() -> assertThat(fleetOf("")).containsExactly("v1", "v2", "v3"));
    assertThat(site.get("/vehicles").get("joining")).isEmpty();
    assertThat(site.get("/vehicles/v3").get("charge").asDouble()).isEqualTo(0.5);
    assertThat(site.get("/vehicles/v1").get("charge").isNull()).isTrue();
    assertThat(site.text("/trace").lines())
        .contains("{\"vehicle\":\"v3\",\"visits\":[[\"far\",1000,null]]}");
    assertThat(site.send("PUT", "", Yard.SITE).status()).isEqualTo(200);
    assertThat(site.send("PUT", "", site.text("")).status()).isEqualTo(200);
  }

  @Test
  void aScheduledAdditionDoesNotStandInForOneNow() {
    site.accepted(
        "POST",
        "/incidents",
        "{\"type\": \"addVehicle\", \"at\": 90000, \"vehicle\": " + LIFTER + "}");

    assertThat(site.accepted("POST", "/vehicles", LIFTER).get("repeated").asBoolean()).isFalse();
  }

  @Test
  void aVehicleThatCannotJoinIsRefusedWithTheReason() {
    site.send("POST", "/vehicles", LIFTER.replace("far", "moon")).isProblem(422, "unknown node");
    site.send("POST", "/vehicles", LIFTER.replace("v3", "v1"))
        .isProblem(409, "a different vehicle");
    site.send("POST", "/vehicles", "[" + LIFTER + ", {}]").isProblem(400, "entry 2");
    site.send("DELETE", "/vehicles/v3", "").isProblem(404, "no vehicle");
    site.accepted("POST", "/vehicles", LIFTER.replace("far", "home2"));
    passCommands(1);

    eventually(
        () ->
            site.send("GET", "/vehicles/v3", "")
                .isProblem(404, "another vehicle holds node home2"));
    site.send("POST", "/orders", order("o2", "\"vehicle\": \"v3\""))
        .isProblem(422, "unknown vehicle");
  }

  @Test
  void aRemovedVehicleHaltsFailsItsOrderAndEndsItsTrace() {
    yard.dispatch("o1");
    runUntil(2);
    site.awaitState("o1", "pickedUp");
    site.accepted("DELETE", "/vehicles/v1", "");
    site.accepted("DELETE", "/vehicles/v1", "");
    passCommands(1);
    eventually(
        () ->
            assertThat(site.get("/vehicles/v1").get("reason").asText())
                .isEqualTo("it is being removed"));
    assertThat(site.get("/vehicles").get("leaving").toString()).isEqualTo("[\"v1\"]");
    runUntil(4);

    site.awaitState("o1", "failed");
    assertThat(fleetOf("")).containsExactly("v2");
    assertThat(fleetOf("/vehicles")).containsExactly("v2");
    assertThat(site.text("/trace").replace('"', '\'').lines())
        .containsExactly(
            "{'vehicle':'v1','visits':[['home1',0,1000],['dock',1001,1002],['mid',1003,1003]]}",
            "{'vehicle':'v2','visits':[['home2',0,null]]}");
    site.send("POST", "/incidents", "{\"type\": \"repair\", \"vehicle\": \"v1\"}")
        .isProblem(422, "unknown vehicle");
  }
}
