package io.yardmaster.system;

import static io.yardmaster.system.Service.ORDER_SERVICE;
import static io.yardmaster.system.Service.PATH_SERVICE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.embedded.LocalKafka;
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
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every service as a process of its own in the production profile, with keys, TLS and SASL. One run
 * of orders serves all the tests.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SeparateServicesIT {
  private static final String OPERATOR = UUID.randomUUID().toString();
  private static final String VIEWER = UUID.randomUUID().toString();
  private static final String SENDER = "0af7651916cd43dd8448eb211c80319c";

  private final Site site = Warehouse.DEMO.site().withId("plant");
  private final List<Order> orders = OrderStream.of(60, 10).orders(new SiteGraph(site));
  private final Map<Service, Application> running = new EnumMap<>(Service.class);
  private final Map<Service, Api> apis = new EnumMap<>(Service.class);
  private SecureServers servers;
  @AutoClose private TraceCollector collector;
  // The gateway is given no site that exists, and so has nothing to say to a broker.
  @AutoClose private ServerSocket silentBroker;
  private Api plant;

  @BeforeAll
  void deliverOrders(@TempDir Path folder) throws Exception {
    servers = new SecureServers(folder);
    collector = new TraceCollector();
    silentBroker = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    for (Service service : Service.values()) {
      start(service);
    }
    running.forEach((service, process) -> process.patiently().until(apis.get(service)::isReady));
    plant = apis.get(ORDER_SERVICE).as(VIEWER).site(site.id());
    assertThat(plant.as(OPERATOR).send("PUT", "", SiteJson.toJson(site).toString()).statusCode())
        .isEqualTo(201);
    sendEachTwice(servers.kafka());
    running.get(ORDER_SERVICE).patiently().until(() -> plant.delivered() == orders.size());
  }

  @AfterAll
  void stop() throws IOException {
    running.values().forEach(Application::askToStop);
    running.values().forEach(Application::close);
    if (servers != null) {
      servers.close();
    }
  }

  @Test
  void ordersFromKafkaAreDeliveredOnce() throws Exception {
    List<String> ids = orders.stream().map(Order::id).toList();
    assertThat(LiveTrace.check(site, plant.text("/trace")))
        .containsExactlyInAnyOrderElementsOf(ids);
    assertThat(plant.get("/orders/0").get("history").findValuesAsText("state"))
        .startsWith("accepted")
        .endsWith("pickedUp", "delivered");
    running
        .get(ORDER_SERVICE)
        .patiently()
        .untilAsserted(
            () ->
                assertThat(values(servers.kafka(), Topics.ORDER_STATUS))
                    .filteredOn(status -> status.contains("\"delivered\""))
                    .hasSameSizeAs(ids));
    assertThat(values(servers.kafka(), Topics.DEAD_LETTERS)).containsExactly("not an order");
  }

  @Test
  void thePathServiceAnswersRouteQueries() throws Exception {
    Api path = apis.get(PATH_SERVICE).as(VIEWER);
    // The top row is an aisle of one-metre cells.
    assertThat(path.get("/v1/paths/plant?from=0,0&to=3,0").get("length").asDouble()).isEqualTo(3);
    assertThat(path.send("GET", "/v1/paths/plant?from=0,0&to=x", "").statusCode()).isEqualTo(400);
    assertThat(path.send("GET", "/v1/paths/other?from=a&to=b", "").statusCode()).isEqualTo(404);
  }

  @ParameterizedTest
  @EnumSource
  void everyRouteButHealthNeedsAKeyAndWritingNeedsAnOperator(Service service) throws Exception {
    List<String> routes = new ArrayList<>(List.of("/q/metrics", "/q/openapi", "/v1/me"));
    routes.addAll(List.of("/v1/plans", "/v1/paths/plant", "/v1/assignments", "/v1/models"));
    for (var route :
        apis.get(ORDER_SERVICE)
            .as(VIEWER)
            .get("/q/openapi?format=json")
            .get("paths")
            .properties()) {
      routes.add(route.getKey().replaceAll("\\{\\w+}", "plant"));
    }
    Api api = apis.get(service);
    for (String route : routes) {
      assertThat(api.send("GET", route, "").statusCode()).as(route).isEqualTo(401);
      for (String method : List.of("POST", "PUT", "PATCH", "DELETE")) {
        assertThat(api.as(VIEWER).send(method, route, "{}").statusCode()).as(route).isEqualTo(403);
      }
    }
    assertThat(api.as(VIEWER).get("/v1/me").get("role").asText()).isEqualTo("viewer");
    for (String probe : List.of("started", "live")) {
      assertThat(api.get("/q/health/" + probe).get("status").asText()).isEqualTo("UP");
    }
  }

  @Test
  void theProductionProfileDoesNotStartUnguarded() throws IOException {
    Map<String, String> settings = settings(Service.INFERENCE_SERVICE, Loopback.freePort());
    settings.remove("YARDMASTER_API_KEYS");
    try (Application refused = Application.start(Service.INFERENCE_SERVICE.module(), settings)) {
      assertThat(refused.exitStatus()).isEqualTo(1);
      assertThat(refused.output().lines())
          .singleElement()
          .asString()
          .startsWith("the production profile needs YARDMASTER_API_KEYS");
    }
  }

  @ParameterizedTest
  @EnumSource
  void logsAreJsonAndHoldNoSecret(Service service) throws IOException {
    String log = running.get(service).output();
    assertThat(log).isNotEmpty().doesNotContain(OPERATOR, VIEWER).doesNotContain(servers.secrets());
    assertThat(log).doesNotContain("Unrecognized configuration");
    for (String line : log.lines().toList()) {
      assertThat(Api.JSON.readTree(line).has("level")).as(line).isTrue();
    }
  }

  @Test
  void oneTraceFollowsAnOrderThroughEveryService() {
    running
        .get(ORDER_SERVICE)
        .patiently()
        .untilAsserted(() -> orders.forEach(order -> checkTrace(order.id())));
  }

  private void checkTrace(String order) {
    List<TraceCollector.Received> spans = new ArrayList<>(collector.of(order));
    assertThat(spans.removeIf(span -> span.trace().equals(SENDER))).isTrue();
    assertThat(spans.stream().map(TraceCollector.Received::trace).distinct()).hasSize(1);
    assertThat(spans.stream().map(span -> span.service() + ": " + span.name()))
        .contains(
            "order-service: order",
            "order-service: submit",
            "path-service: receive",
            "tactical-planner: assign pickup",
            "operational-planner: route pickup",
            "path-service: release delivery",
            "simulated-fleet: finish delivery",
            "order-service: delivered");
  }

  @Test
  void theDashboardTheAlertsAndTheManualNameOnlyMetricsThatExist() throws Exception {
    StringBuilder scraped = new StringBuilder();
    for (Api api : apis.values()) {
      scraped.append(api.as(VIEWER).text("/q/metrics"));
    }
    // Prometheus adds these itself.
    Set<String> names = new HashSet<>(List.of("up", "job", "instance"));
    Pattern.compile("(?m)^\\w+|\\w+(?==\")")
        .matcher(scraped)
        .results()
        .forEach(name -> names.add(name.group()));
    assertThat(Manifests.namesInQueries()).hasSizeGreaterThan(15).isSubsetOf(names);
    assertThat(
            Pattern.compile("`(yardmaster_\\w+)`")
                .matcher(Files.readString(Path.of("../../docs/monitoring.md")))
                .results()
                .map(name -> name.group(1)))
        .isNotEmpty()
        .allMatch(name -> names.contains(name) || names.contains(name + "_count"));
    assertThat(scraped)
        .containsPattern("yardmaster_orders_total.site=.plant.,state=.delivered.,?} 60.0")
        .containsPattern("yardmaster_service_time_seconds_count.site=.plant.,?} 60.0")
        .contains("yardmaster_dead_letters_total 1.0");
  }

  @Test
  void scalingGoesByGroupsAndTopicsThatExist() throws Exception {
    try (Admin admin = Admin.create(servers.kafka().connection())) {
      for (JsonNode scaled : Manifests.in("overlays/production/scaling.yaml")) {
        for (JsonNode trigger : scaled.at("/spec/triggers")) {
          String group = trigger.at("/metadata/consumerGroup").asText();
          assertThat(admin.describeConsumerGroups(List.of(group)).all().get().get(group).members())
              .flatExtracting(member -> member.assignment().topicPartitions())
              .anyMatch(
                  partition -> partition.topic().equals(trigger.at("/metadata/topic").asText()));
        }
      }
    }
  }

  private void start(Service service) throws IOException {
    int port = Loopback.freePort();
    running.put(service, Application.start(service.module(), settings(service, port)));
    apis.put(service, Api.onPort(port));
  }

  private Map<String, String> settings(Service service, int port) {
    Map<String, String> settings = new HashMap<>(servers.kafkaSettings());
    settings.put("QUARKUS_PROFILE", "production");
    settings.put("QUARKUS_HTTP_HOST", Loopback.HOST);
    settings.put("QUARKUS_HTTP_PORT", String.valueOf(port));
    settings.put("YARDMASTER_API_KEYS", OPERATOR + ":operator," + VIEWER + ":viewer");
    settings.put("YARDMASTER_TRACING_ENDPOINT", collector.endpoint());
    settings.put("YARDMASTER_SPEED", "10");
    if (service == ORDER_SERVICE) {
      settings.putAll(servers.databaseSettings());
    } else if (service == Service.VEHICLE_GATEWAY) {
      settings.put("YARDMASTER_GATEWAY_SITES", "elsewhere");
      settings.put(
          "YARDMASTER_GATEWAY_MQTT_URL",
          "mqtt://" + Loopback.HOST + ":" + silentBroker.getLocalPort());
    }
    return settings;
  }

  private void sendEachTwice(LocalKafka kafka) throws Exception {
    List<String> values = new ArrayList<>(List.of("not an order"));
    orders.forEach(
        order -> values.addAll(Collections.nCopies(2, OrderJson.toJson(order).toString())));
    try (Producer<String, byte[]> producer = KafkaClients.producer(kafka.connection())) {
      for (String value : values) {
        var record = new ProducerRecord<>(Topics.ORDERS, site.id(), value.getBytes(UTF_8));
        record
            .headers()
            .add("traceparent", ("00-" + SENDER + "-b7ad6b7169203331-01").getBytes(UTF_8));
        producer.send(record).get();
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
