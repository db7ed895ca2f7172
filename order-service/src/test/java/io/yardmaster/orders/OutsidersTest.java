package io.yardmaster.orders;

import static io.yardmaster.orders.SiteClient.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.internal.SiteFault;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.order.Stop;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What other people's clients send, and what other services tell. */
@QuarkusTest
class OutsidersTest extends ServiceFixture {
  private static String event(String type, String order) {
    return """
        {"specversion": "1.0", "id": "e", "source": "/erp", "type": "%s",
         "time": "2027-04-03T08:00:00Z", "data": %s}"""
        .formatted(type, Yard.order(order));
  }

  @Test
  void aCloudEventOverHttpIsAnOrderIfItsTypeIsListed() {
    assertThat(site.accepted("POST", "/orders", event("order", "one")).get("id").asText())
        .isEqualTo("one");
    site.accepted("POST", "/orders", array(Stream.of(event("order", "two"), Yard.order("three"))));
    site.send(
            "POST",
            "/orders",
            array(Stream.of(Yard.order("four"), event("order.cancelled", "five"))))
        .isProblem(400, "entry 2 of the array: the CloudEvent has the type \"order.cancelled\"");
    site.send(
            "POST", "/orders", BodyPublishers.ofString(Yard.order("six")), "ce-specversion", "1.0")
        .isProblem(400, "no type");

    assertThat(site.ids("")).containsExactly("one", "two", "three");
  }

  @Test
  void aCloudEventOfAnotherTypeIsADeadLetterInBothModes() {
    var binary = record(site.id, Yard.order("binary"));
    binary.headers().add("ce_specversion", "1.0".getBytes(UTF_8));
    binary.headers().add("ce_type", "order.cancelled".getBytes(UTF_8));
    broker.send(binary);
    broker.send(record(site.id, event("order.cancelled", "structured")));

    assertThat(reasons(2)).allMatch(reason -> reason.contains("the type \"order.cancelled\""));
    assertThat(site.ids("")).isEmpty();
  }

  @Test
  void aFailedSiteShowsAndKeepsItsOrdersButOneWithoutALogTakesNone() {
    broker.send(new SiteFault("tactical-planner", site.id, "it threw", true).record());
    eventually(
        () -> assertThat(site.get("/health").at("/faults/0/cause").asText()).isEqualTo("it threw"));
    assertThat(site.get("/health").get("status").asText()).isEqualTo("failed");
    assertThat(site.send("GET", "/q/health/well", "").status()).isEqualTo(503);
    assertThat(site.text("/q/metrics")).contains("yardmaster_failed_sites 1.0");
    site.accepted("POST", "/orders", Yard.order("kept"));

    broker.send(new SiteFault("path-service", site.id, "Kafka has no log of it", false).record());
    eventually(() -> assertThat(site.get("/health").get("faults")).hasSize(2));
    site.send("POST", "/orders", Yard.order("refused")).isProblem(409, "Kafka has no log of it");
    broker.send(record(site.id, Yard.order("refused")));
    assertThat(reasons(1)).allMatch(reason -> reason.contains("is not open"));

    broker.send(SiteFault.cleared("tactical-planner", site.id));
    broker.send(SiteFault.cleared("path-service", site.id));
    eventually(() -> assertThat(site.get("/health").get("status").asText()).isEqualTo("ok"));
    site.accepted("POST", "/orders", Yard.order("refused"));
  }

  @Test
  void anOrderThatOnlyTheLogHasGetsItsStatusBackAndIsNotTakenAgain() {
    Order order = Order.named("forgotten").release(3).visit(Stop.at("dock")).build();
    Fact dropped = new Fact.OrderDropped("forgotten", OrderState.FAILED, "to see it end");
    broker.publish(
        site.id,
        List.of(new Message.Progress(1, 4, List.of(new Fact.OrderOpened(order), dropped))));

    site.awaitState("forgotten", "failed");
    String repeat = "{\"id\": \"forgotten\", \"visit\": {\"node\": \"dock\"}}";
    assertThat(site.accepted("POST", "/orders", repeat).get("repeated").asBoolean()).isTrue();
  }

  @Test
  void anAddressThatCannotBeReadGetsAProblemDocument() throws IOException {
    site.send("GET", "/orders?q=" + "a".repeat(100_000), "").isProblem(414, "the limit is 4096");
    site.send("GET", "/orders", BodyPublishers.noBody(), "Cookie", "a".repeat(30_000))
        .isProblem(431, "the limit is 20480");
    for (String path : List.of("/orders/%zz", "/orders?q=%", "/orders/a|b")) {
      // Java's own client would not send these.
      try (Socket socket = new Socket(base.getHost(), base.getPort())) {
        String request = "GET /v1/sites/" + site.id + path + " HTTP/1.0\r\nHost: localhost\r\n\r\n";
        socket.getOutputStream().write(request.getBytes(UTF_8));
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
            .contains(" 400 ", "application/problem+json", "the address is malformed at character");
      }
    }
  }

  private List<String> reasons(int count) {
    return broker.next(Topics.DEAD_LETTERS, count, site.id).stream()
        .map(letter -> new String(letter.headers().lastHeader("reason").value(), UTF_8))
        .toList();
  }
}
