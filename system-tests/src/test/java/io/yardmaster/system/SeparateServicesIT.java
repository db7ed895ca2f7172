package io.yardmaster.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.embedded.LocalKafka;
import io.yardmaster.embedded.LocalPostgres;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The four services and the fleet, each a process of its own, on real Kafka and PostgreSQL. */
class SeparateServicesIT {
  private static final String PATH_SERVICE = "path-service/service";
  private static final String ORDER_SERVICE = "order-service";
  private static final List<String> MODULES =
      List.of(
          ORDER_SERVICE,
          "tactical-planner/service",
          "operational-planner/service",
          PATH_SERVICE,
          "simulated-fleet");

  private final Site site = Warehouse.DEMO.site().withId("plant");
  private final List<Order> orders = OrderStream.of(60, 10).orders(new SiteGraph(site));
  private final Map<String, String> shared = new HashMap<>();
  private final Map<String, String> database = new HashMap<>();
  private final Map<String, Application> running = new HashMap<>();
  private final Map<String, Api> apis = new HashMap<>();

  @Test
  void ordersFromKafkaAreDeliveredOnceThoughThePathServiceIsKilled(@TempDir Path folder)
      throws Exception {
    try (LocalPostgres postgres = LocalPostgres.start(folder.resolve("postgres"));
        LocalKafka kafka = LocalKafka.start(folder.resolve("kafka"))) {
      database.putAll(postgres.quarkusProperties());
      shared.put("kafka.bootstrap.servers", kafka.bootstrapServers());
      shared.put("kafka.group.instance.id", "only");
      shared.put("quarkus.http.host", Loopback.HOST);
      shared.put("yardmaster.speed", "10");
      try {
        run(kafka);
      } finally {
        running.values().forEach(Application::askToStop);
        running.values().forEach(Application::close);
      }
    }
  }

  private void run(LocalKafka kafka) throws Exception {
    for (String module : MODULES) {
      start(module);
    }
    MODULES.forEach(module -> running.get(module).patiently().until(apis.get(module)::isReady));
    Api plant = apis.get(ORDER_SERVICE).site(site.id());
    Application orderService = running.get(ORDER_SERVICE);
    assertThat(plant.send("PUT", "", SiteJson.toJson(site).toString()).statusCode()).isEqualTo(201);
    sendEachTwice(kafka);

    orderService.patiently().until(() -> plant.delivered() > 0);
    running.get(PATH_SERVICE).kill();
    start(PATH_SERVICE);
    orderService.patiently().until(() -> plant.delivered() == orders.size());

    List<String> ids = orders.stream().map(Order::id).toList();
    assertThat(LiveTrace.check(site, plant.text("/trace")))
        .containsExactlyInAnyOrderElementsOf(ids);
    assertThat(plant.get("/orders/0").get("history").findValuesAsText("state"))
        .startsWith("accepted")
        .endsWith("pickedUp", "delivered");
    orderService
        .patiently()
        .untilAsserted(
            () ->
                assertThat(values(kafka, Topics.ORDER_STATUS))
                    .filteredOn(status -> status.contains("\"delivered\""))
                    .hasSameSizeAs(ids));
    assertThat(values(kafka, Topics.DEAD_LETTERS)).containsExactly("not an order");
    checkRouteQueries(apis.get(PATH_SERVICE));
  }

  private void checkRouteQueries(Api path) throws Exception {
    running.get(PATH_SERVICE).patiently().until(path::isReady);
    // The top row is an aisle of one-metre cells.
    assertThat(path.get("/v1/paths/plant?from=0,0&to=3,0").get("length").asDouble()).isEqualTo(3);
    assertThat(path.send("GET", "/v1/paths/plant?from=0,0&to=x", "").statusCode()).isEqualTo(400);
    assertThat(path.send("GET", "/v1/paths/other?from=a&to=b", "").statusCode()).isEqualTo(404);
  }

  private void start(String module) throws IOException {
    int port = Loopback.freePort();
    Map<String, String> properties = new HashMap<>(shared);
    properties.put("quarkus.http.port", String.valueOf(port));
    if (module.equals(ORDER_SERVICE)) {
      properties.putAll(database);
    }
    running.put(module, Application.start(module, properties));
    apis.put(module, Api.onPort(port));
  }

  private void sendEachTwice(LocalKafka kafka) throws Exception {
    List<String> values = new ArrayList<>(List.of("not an order"));
    orders.forEach(
        order -> values.addAll(Collections.nCopies(2, OrderJson.toJson(order).toString())));
    try (Producer<String, byte[]> producer = KafkaClients.producer(kafka.connection())) {
      for (String value : values) {
        producer.send(new ProducerRecord<>(Topics.ORDERS, site.id(), value.getBytes(UTF_8))).get();
      }
    }
  }

  private static Set<String> values(LocalKafka kafka, String topic) {
    Set<String> values = new HashSet<>();
    StoredRecords.read(
        kafka.connection(), topic, record -> values.add(new String(record.value(), UTF_8)));
    return values;
  }
}
