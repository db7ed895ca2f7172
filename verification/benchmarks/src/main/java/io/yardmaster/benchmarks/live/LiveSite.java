package io.yardmaster.benchmarks.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.Millis;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** A new site in a running system, seen as an outside program sees it: by Kafka and HTTP. */
final class LiveSite implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(5);
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

  private final HttpClient http = HttpClient.newHttpClient();
  private final String id;
  private final String url;
  private final Producer<String, byte[]> producer;
  private final KafkaConsumer<String, byte[]> statuses;
  private final Map<String, Long> sentAt = new HashMap<>();
  private final Map<String, Double> millisToAssign = new HashMap<>();
  private final Set<String> delivered = new HashSet<>();
  private final Instant clockZero;

  LiveSite(RunningUp up, Site site) throws IOException, InterruptedException {
    id = site.id();
    url = up.url() + "/v1/sites/" + id;
    producer = KafkaClients.producer(up.kafka());
    statuses = KafkaClients.consumer(up.kafka());
    statuses.assign(List.of(new TopicPartition(Topics.ORDER_STATUS, 0)));
    JsonNode clock = request("PUT", "", SiteJson.toJson(site).toString()).get("clock");
    clockZero =
        Instant.parse(clock.get("time").asText())
            .minusMillis(Millis.nearest(clock.get("seconds").asDouble()));
  }

  /** The site's clock, which must run at real time. */
  double now() {
    return Duration.between(clockZero, Instant.now()).toMillis() / 1000.0;
  }

  void sendReleasedAt(double release, Order order) {
    send(order.id(), OrderJson.toJson(order).put("release", release));
  }

  void sendReleasedOnReceipt(Order order) {
    send(order.id(), OrderJson.toJson(order).without("release"));
  }

  private void send(String order, ObjectNode json) {
    sentAt.put(order, System.nanoTime());
    var unused =
        producer.send(new ProducerRecord<>(Topics.ORDERS, id, json.toString().getBytes(UTF_8)));
  }

  void watchUntil(double siteTime) {
    while (now() < siteTime) {
      watch();
    }
  }

  void watchUntilAllAreDelivered() throws IOException {
    Instant heardAt = Instant.now();
    while (delivered.size() < sentAt.size()) {
      if (watch()) {
        heardAt = Instant.now();
      } else if (Instant.now().isAfter(heardAt.plus(LONGEST_SILENCE))) {
        throw new IOException("only " + delivered.size() + " orders of " + id + " were delivered");
      }
    }
  }

  private boolean watch() {
    ConsumerRecords<String, byte[]> records = statuses.poll(POLL);
    long heardAt = System.nanoTime();
    for (ConsumerRecord<String, byte[]> record : records) {
      if (id.equals(record.key())) {
        JsonNode change = Json.parse(new String(record.value(), UTF_8));
        String order = change.get("id").asText();
        String state = change.get("state").asText();
        if (!state.equals("accepted")) {
          millisToAssign.putIfAbsent(order, (heardAt - requireNonNull(sentAt.get(order))) / 1e6);
        }
        if (state.equals("delivered")) {
          delivered.add(order);
        }
      }
    }
    return !records.isEmpty();
  }

  /** For each order, from sending it until the status topic showed it with a vehicle. */
  double[] millisToAssign() {
    return millisToAssign.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  double meanServiceTime() throws IOException, InterruptedException {
    return request("GET", "/summary", "").get("meanServiceTime").asDouble();
  }

  /** The order with the release that the site gave it. */
  Order asStored(Order order) throws IOException, InterruptedException {
    double release = request("GET", "/orders/" + order.id(), "").at("/order/release").asDouble();
    return OrderJson.FILE.read(OrderJson.toJson(order).put("release", release), release);
  }

  private JsonNode request(String method, String path, String body)
      throws IOException, InterruptedException {
    HttpResponse<String> response =
        http.send(
            HttpRequest.newBuilder(URI.create(url + path))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() >= 300) {
      throw new IOException(method + " " + url + path + ": " + response.body());
    }
    return Json.parse(response.body());
  }

  @Override
  public void close() {
    producer.close();
    statuses.close();
  }
}
