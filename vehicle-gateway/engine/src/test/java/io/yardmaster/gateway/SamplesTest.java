package io.yardmaster.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.gateway.vda.Action;
import io.yardmaster.gateway.vda.Dialect;
import io.yardmaster.gateway.vda.Encoder;
import io.yardmaster.gateway.vda.Sender;
import io.yardmaster.gateway.vda.VehicleOrder;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Lane;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pins what vehicles are sent. {@link ConformanceTest} checks the same against the schemas. */
class SamplesTest {
  @ParameterizedTest
  @ValueSource(strings = {"2.0.0", "2.1.0", "3.0.0"})
  void messagesAreAsInTheSamples(String version) throws IOException {
    try (InputStream in = SamplesTest.class.getResourceAsStream("/sent/" + version + ".jsonl")) {
      List<JsonNode> samples =
          new String(in.readAllBytes(), UTF_8).lines().map(Json::parse).toList();
      assertThat(messages(version)).map(Hall.Sent::message).isEqualTo(samples);
    }
  }

  /** A vehicle may still be on an order of an earlier release. */
  @Test
  void theIdsOfOrdersKeepTheirMeaning() {
    assertThat(OrderName.parse("ym.12.m.mu1x-4")).isEqualTo(OrderName.ofRun(12));
    assertThat(OrderName.parse("ym.14.pickup_da2.mu1x-5"))
        .isEqualTo(OrderName.ofStop(14, new StopId("o1", StopKind.PICKUP)));
    assertThat(OrderName.parse("order-12")).isNull();
  }

  /** An update with a horizon, a stop and a cancel. */
  static List<Hall.Sent> messages(String version) {
    Encoder encoder = new Encoder(new Sender("any", "acme", "v1", version), Dialect.STANDARD);
    Instant now = Instant.parse("2027-04-03T08:30:00Z");
    List<VehicleOrder.Waypoint> nodes =
        List.of(
            new VehicleOrder.Waypoint("m", 2, 0, "floor", 0.5, null),
            new VehicleOrder.Waypoint("n", 4, 0, "floor", 0.5, null),
            new VehicleOrder.Waypoint("e", 6, 0, "floor", 0.5, 1.5));
    List<Lane> lanes =
        List.of(new Lane("m", "n", null, 1.5, false, "gate", List.of()), Lane.between("e", "n"));
    Action pick = Dialect.STANDARD.actionAt("e", new StopId("o1", StopKind.PICKUP), 5);
    VehicleOrder update = new VehicleOrder("ym.12.m.mu1x-4", 1, 2, 2, nodes, lanes, null);
    VehicleOrder stop =
        new VehicleOrder("ym.15.pickup_da2.mu1x-5", 0, 0, 1, nodes.subList(2, 3), List.of(), pick);
    String cancel =
        encoder.instantAction(Action.CANCEL_ORDER, Action.CANCEL_ORDER.id("mu1x-6"), 3, now);
    return List.of(
        new Hall.Sent("any/order", Json.parse(encoder.order(update, 7, now))),
        new Hall.Sent("any/order", Json.parse(encoder.order(stop, 8, now))),
        new Hall.Sent("any/instantActions", Json.parse(cancel)));
  }
}
