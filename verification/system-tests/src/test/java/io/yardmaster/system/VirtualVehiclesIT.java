package io.yardmaster.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three vehicles of npm's vda-5050-lib and a real mosquitto. {@code .ci/vehicles} installs them.
 */
@EnabledIfEnvironmentVariable(named = VirtualVehiclesIT.INSTALLED, matches = ".+")
class VirtualVehiclesIT {
  static final String INSTALLED = "YARDMASTER_VIRTUAL_VEHICLES";
  private static final Path EXAMPLE = Path.of("../../examples/vda5050");
  private static final String SPEED = "30";

  @TempDir Path folder;

  private final List<Application> started = new ArrayList<>();
  private final List<Application> vehicles = new ArrayList<>();
  private int port;
  private int kafkaPort;

  @AfterEach
  void stopAll() {
    started.forEach(Application::askToStop);
    started.forEach(Application::close);
  }

  @Test
  void thirtyOrdersAreServedThroughRestartsAndFailOversAndNoNodeIsHeldTwice() throws Exception {
    port = Loopback.probe(0);
    kafkaPort = Loopback.probe(0);
    Api hall = Api.onPort(port).site("hall");
    try (Mosquitto broker = new Mosquitto(folder)) {
      Application first = vehicle("agv-1", broker);
      vehicle("agv-2", broker);
      vehicle("agv-3", broker);
      Application up = up(Map.of(), "--mqtt", broker.url());
      up.patiently().until(() -> first.output().contains("\"charging\":true"));
      sendOrders();

      up.patiently().until(() -> hall.delivered() >= 4);
      first.kill();
      up.patiently().until(() -> hall.text("/vehicles").contains("CONNECTIONBROKEN"));
      vehicle("agv-1", broker);

      up.patiently().until(() -> hall.delivered() >= 9);
      broker.kill();
      up.patiently().until(() -> up.output().contains("has no connection to"));
      broker.start();

      up.patiently().until(() -> hall.delivered() >= 14);
      up.close();
      Application rest = up(Map.of("yardmaster.vehicles", "elsewhere"));
      // It takes the place of the last one in its group without waiting for a timeout.
      Application owner = gateway(broker, Map.of("kafka.group.instance.id", "up"));
      owner.patiently().until(() -> hall.delivered() >= 17);
      owner.signal("STOP");
      Application heir = gateway(broker, Map.of());
      heir.patiently().until(() -> hall.delivered() >= 21);
      owner.signal("CONT");
      heir.patiently().until(() -> hall.delivered() >= 24);
      heir.kill();
      assertThat(hall.delivered()).isLessThan(30);

      rest.patiently().until(() -> hall.delivered() == 30);
    }
    assertNoNodeWasHeldTwice();
  }

  private Application up(Map<String, String> properties, String... options) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("up", "--speed", SPEED));
    arguments.addAll(List.of("--site", EXAMPLE.resolve("site.json").toString()));
    arguments.addAll(List.of("--data-dir", folder.resolve("data").toString()));
    arguments.addAll(List.of("--port", "" + port, "--kafka-port", "" + kafkaPort));
    arguments.addAll(List.of(options));
    Application up =
        keep(Application.start("cli/all-in-one", properties, arguments.toArray(String[]::new)));
    up.patiently().until(() -> up.output().contains("Ctrl-C"));
    return up;
  }

  /** As a service of its own, with TLS, a password and a file of dialects. */
  private Application gateway(Mosquitto broker, Map<String, String> own) throws IOException {
    Map<String, String> properties = new HashMap<>(broker.guardedSettings());
    properties.put("quarkus.http.port", "0");
    properties.put("kafka.bootstrap.servers", Loopback.HOST + ":" + kafkaPort);
    properties.putAll(own);
    properties.put("yardmaster.gateway.sites", "hall");
    properties.put("yardmaster.gateway.dialects", EXAMPLE.resolve("dialects.json").toString());
    return keep(Application.start("vehicle-gateway/service", properties));
  }

  private Application vehicle(String id, Mosquitto broker) throws IOException {
    String script = Path.of(System.getenv(INSTALLED), "vehicles.js").toString();
    List<String> command = new ArrayList<>(List.of("node", script, "--mqtt", broker.url()));
    command.addAll(List.of("--speed", SPEED, "--keep", folder.resolve("bodies").toString(), id));
    Application vehicle = keep(Application.run(id, command));
    vehicles.add(vehicle);
    return vehicle;
  }

  private Application keep(Application application) {
    started.add(application);
    return application;
  }

  private void sendOrders() throws IOException {
    try (Producer<String, byte[]> producer =
        KafkaClients.producer(Map.of("bootstrap.servers", Loopback.HOST + ":" + kafkaPort))) {
      for (String order : Files.readAllLines(EXAMPLE.resolve("orders.jsonl"))) {
        var unused =
            producer.send(new ProducerRecord<>(Topics.ORDERS, "hall", order.getBytes(UTF_8)));
      }
    }
  }

  /** By the vehicles' own account: each holds the node that it last reached, and its whole base. */
  private void assertNoNodeWasHeldTwice() {
    List<JsonNode> changes =
        vehicles.stream()
            .flatMap(vehicle -> vehicle.output().lines())
            .filter(line -> line.startsWith("{"))
            .map(Json::parse)
            .sorted(Comparator.comparingLong(change -> change.get("at").asLong()))
            .toList();
    Map<String, List<String>> held = new HashMap<>();
    Set<String> inCorridor = new HashSet<>();
    for (JsonNode change : changes) {
      List<String> nodes = change.get("holds").valueStream().map(JsonNode::asText).toList();
      held.put(change.get("vehicle").asText(), nodes);
      assertThat(held.values().stream().flatMap(List::stream))
          .as("the nodes held after %s", change)
          .doesNotHaveDuplicates();
      if (nodes.contains("corridor-1")) {
        inCorridor.add(change.get("vehicle").asText());
      }
    }
    assertThat(inCorridor).hasSize(3);
  }
}
