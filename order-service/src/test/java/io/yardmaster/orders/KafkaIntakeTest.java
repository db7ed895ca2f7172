package io.yardmaster.orders;

import static io.yardmaster.orders.SiteClient.eventually;
import static io.yardmaster.orders.Yard.order;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.io.Json;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

@QuarkusTest
class KafkaIntakeTest extends ServiceFixture {

  private static String event(String data) {
    return """
        {"specversion": "1.0", "id": "e1", "source": "/erp", "type": "order", %s}"""
        .formatted(data);
  }

  private static String header(ConsumerRecord<?, ?> record, String name) {
    return new String(record.headers().lastHeader(name).value(), UTF_8);
  }

  @Test
  void takesPlainOrdersAndCloudEventsInBothModes() {
    String base64 = Base64.getEncoder().encodeToString(order("base64").getBytes(UTF_8));
    var binary = record(site.id, order("binary"));
    binary.headers().add("ce_specversion", "1.0".getBytes(UTF_8));
    binary.headers().add("ce_type", "order".getBytes(UTF_8));
    broker.send(record(site.id, order("plain")));
    broker.send(record(site.id, order("plain")));
    broker.send(record(null, order("keyless", "\"site\": \"" + site.id + "\"")));
    broker.send(record(site.id, event("\"data\": " + order("structured"))));
    broker.send(record(site.id, event("\"data_base64\": \"" + base64 + "\"")));
    broker.send(binary);

    assertThat(broker.next(Topics.ORDER_STATUS, 5, site.id))
        .map(record -> Json.parse(new String(record.value(), UTF_8)))
        .allMatch(change -> change.get("state").asText().equals("accepted"))
        .map(change -> change.get("id").asText())
        .containsExactlyInAnyOrder("plain", "keyless", "structured", "base64", "binary");
  }

  @Test
  void whatCannotBeUsedBecomesADeadLetterAndHoldsNothingUp() {
    Map<String, String> reasons = new LinkedHashMap<>();
    reasons.put("not json", "not valid JSON");
    reasons.put("a \0 byte", "zero bytes");
    reasons.put(null, "no value");
    reasons.put("[1]", "expected one order");
    reasons.put(" ".repeat(70_000), "the limit is 65536");
    reasons.put(event("\"subject\": \"x\""), "no \"data\"");
    reasons.put(order("nul\\u0000"), "control character");
    reasons.put(order("typo", "\"relase\": 1"), "\"release\"?");
    reasons.put(order("lost").replace("rack", "moon"), "unknown node \"moon\"");
    reasons.put(order("first", "\"priority\": 1"), "a different order");
    broker.send(record(site.id, order("first")));
    for (String value : reasons.keySet()) {
      var record = record(site.id, value);
      record.headers().add("trace", "kept".getBytes(UTF_8));
      broker.send(record);
    }
    broker.send(record(site.id, order("last")));

    assertThat(broker.next(Topics.DEAD_LETTERS, reasons.size(), site.id))
        .hasSize(reasons.size())
        .allSatisfy(
            letter -> {
              String value = letter.value() == null ? null : new String(letter.value(), UTF_8);
              assertThat(header(letter, "reason")).contains(reasons.get(value));
              assertThat(header(letter, "trace")).isEqualTo("kept");
            });
    site.awaitState("last", "accepted");
    assertThat(site.get("/orders/lost").get("state").asText()).isEqualTo("rejected");
    assertThat(site.get("/orders/lost").get("reason").asText()).contains("moon");
  }

  @Test
  void anOrderWithoutAKnownSiteIsADeadLetter() {
    broker.send(record("no\0site", order(site.id)));
    broker.send(record("elsewhere", order(site.id)));
    broker.send(record(null, order(site.id)));

    assertThat(
            broker.next(
                Topics.DEAD_LETTERS,
                3,
                letter ->
                    letter.value() != null && new String(letter.value(), UTF_8).contains(site.id)))
        .map(letter -> header(letter, "reason"))
        .containsExactlyInAnyOrder(
            "there is no site \"no\\u0000site\"",
            "there is no site \"elsewhere\"",
            "the record has no key, and the order has no \"site\"");
  }

  @Test
  void anOutageOfTheDatabaseIsWaitedOut() throws SQLException {
    administer("alter database orders allow_connections false");
    try {
      administer("select pg_terminate_backend(pid) from pg_stat_activity where datname = 'orders'");
      IntStream.range(0, 20).forEach(number -> broker.send(record(site.id, order("o" + number))));
      var refused = site.send("POST", "/orders", order("unheard"));
      refused.isProblem(503, "unavailable");
      assertThat(refused.response().headers().firstValue("Retry-After")).isPresent();
      eventually(
          () ->
              assertThat(
                      site.send("GET", "/q/health/ready", "")
                          .json()
                          .findValuesAsText("order-intake"))
                  .containsExactly("DOWN"));
    } finally {
      administer("alter database orders allow_connections true");
    }
    broker.send(record(site.id, "the end"));

    assertThat(broker.next(Topics.DEAD_LETTERS, 1, site.id))
        .map(letter -> new String(letter.value(), UTF_8))
        .containsExactly("the end");
    assertThat(site.get("/summary").at("/orders/accepted").asInt()).isEqualTo(20);
    assertThat(broker.next(Topics.ORDER_STATUS, 20, site.id)).hasSize(20);
  }

  private void administer(String sql) throws SQLException {
    try (Connection connection = connect(Servers.ADMIN_URL);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
