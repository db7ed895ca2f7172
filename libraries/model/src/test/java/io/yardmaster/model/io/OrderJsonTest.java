package io.yardmaster.model.io;

import static io.yardmaster.model.io.Samples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.order.OnLate;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.trace.Trace;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class OrderJsonTest {
  private static final Instant ZERO = Instant.parse("2027-04-03T08:00:00Z");
  private static final OrderJson LIVE =
      OrderJson.live(moment -> (double) Duration.between(ZERO, moment).toSeconds());
  private static final Order FULL =
      new Order(
          "o",
          1,
          new Stop("a", 2, 3.0, 4),
          new Stop("b", 5, 6.5, 7),
          null,
          8,
          List.of("s"),
          9,
          "v",
          List.of("p"),
          -10,
          OnLate.REJECT,
          11,
          12,
          13);

  @Test
  void readsBackEveryFieldThatItWrites() {
    assertThat(OrderJson.FILE.read(Json.parse(OrderJson.toJson(FULL).toString()), 99))
        .isEqualTo(FULL);
  }

  @Test
  void convertsTimestampsAndTakesTheCallersRelease() {
    JsonNode json =
        Json.parse(
            """
            {"id": "o", "site": "yard",
             "visit": {"node": "a", "earliest": "2020-01-01T00:00:00Z", "latest": "2027-04-03T10:01:00+02:00"}}
            """);

    assertThat(LIVE.read(json, 7))
        .isEqualTo(Order.named("o").release(7).visit(new Stop("a", 0, 60.0, 0)).build());
    assertThat(OrderJson.siteOf(json)).isEqualTo("yard");
    assertThat(OrderJson.siteOf(Json.parse("[]"))).isNull();
    assertRefused(
        () -> LIVE.read(Json.parse(json.toString().replace("+02:00", "")), 0),
        "a timestamp with a zone");
  }

  @Test
  void mergesAPatchFieldByField() {
    Order patched =
        LIVE.patch(
            FULL, Json.parse("{\"load\": null, \"delivery\": {\"latest\": 70}, \"skills\": []}"));

    assertThat(patched.load()).isEqualTo(1);
    assertThat(patched.delivery()).isEqualTo(new Stop("b", 5, 70.0, 7));
    assertThat(patched.skills()).isEmpty();
    assertThat(patched.pickup()).isEqualTo(FULL.pickup());
    assertRefused(() -> LIVE.patch(FULL, Json.parse("{\"id\": \"other\"}")), "cannot be changed");
    assertRefused(
        () -> LIVE.patch(FULL, Json.parse("{\"pickup\": {\"latst\": null}}")),
        "did you mean \"latest\"");
  }

  @Test
  void writesATraceWithNullsForWhatHasNotHappened() throws IOException {
    Trace trace =
        new Trace(
            List.of(
                new Trace.Journey(
                    "v",
                    List.of(new Trace.Visit("a", 0.0, 1.5), new Trace.Visit("b", null, null)))),
            List.of(new Trace.Service("o", "v", null, null, 0.0)));
    StringBuilder written = new StringBuilder();
    TraceJson.write(trace, written);

    assertThat(written.toString())
        .isEqualTo(
            """
            {"vehicle":"v","visits":[["a",0,1.5],["b",null,null]]}
            {"order":"o","vehicle":"v","visitAt":0}
            """);
  }
}
