package io.yardmaster.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

/** Holds the AsyncAPI file to the records on a real broker. */
@QuarkusTest
class PublishedApiTest extends RunningFixture {
  private static JsonNode value(ConsumerRecord<String, byte[]> record) {
    return Json.parse(new String(record.value(), UTF_8));
  }

  @Test
  void everyTopicHasAChannel() throws ExecutionException, InterruptedException {
    String brokers = config.getValue("kafka.bootstrap.servers", String.class);
    try (Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", brokers))) {
      assertThat(AsyncApi.topics()).containsAll(admin.listTopics().names().get());
    }
  }

  @Test
  void itsExamplesAreTakenAndTheAnswersFit() throws IOException {
    for (JsonNode examples : AsyncApi.messagesOf(Topics.ORDERS).findValues("examples")) {
      for (JsonNode example : examples) {
        assertThat(AsyncApi.allowsValue(Topics.ORDERS, example.get("payload"))).isTrue();
        broker.send(
            record(
                site.id, example.get("payload").toString().replaceAll("\"o(?=\\d)", "\"example")));
      }
    }
    broker.send(record(site.id, Yard.order("lost").replace("rack", "moon")));
    yard.dispatch("o1");
    runUntil(5);

    List<JsonNode> changes =
        broker.next(Topics.ORDER_STATUS, 9, site.id).stream().map(PublishedApiTest::value).toList();
    JsonNode schema =
        Json.parse(Files.readString(AsyncApi.FILE.resolveSibling("order-status.schema.json")));
    assertThat(changes)
        .allMatch(change -> AsyncApi.allowsValue(Topics.ORDER_STATUS, change))
        .allMatch(change -> change.size() == schema.get("properties").size())
        .map(change -> change.get("state").asText())
        .containsExactlyInAnyOrder(
            "accepted",
            "accepted",
            "accepted",
            "accepted",
            "accepted",
            "rejected",
            "assigned",
            "pickedUp",
            "delivered");
    ObjectNode headers = Json.object();
    broker
        .next(Topics.DEAD_LETTERS, 1, site.id)
        .get(0)
        .headers()
        .forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
    assertThat(AsyncApi.allowsHeaders(Topics.DEAD_LETTERS, headers)).isTrue();
    assertThat(AsyncApi.allowsHeaders(Topics.DEAD_LETTERS, headers.without("origin"))).isFalse();
  }

  @Test
  void openApiKnowsTheSameFieldsOfAnOrder() throws IOException {
    JsonNode schema =
        Json.parse(Files.readString(AsyncApi.FILE.resolveSibling("order.schema.json")));
    JsonNode fields =
        site.get("/q/openapi?format=json").at("/components/schemas/OrderFields/properties");

    assertThat(fields.propertyStream().map(Map.Entry::getKey))
        .containsExactlyInAnyOrderElementsOf(
            schema.get("properties").propertyStream().map(Map.Entry::getKey).toList());
  }
}
