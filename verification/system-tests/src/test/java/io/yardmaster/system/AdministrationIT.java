package io.yardmaster.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code up} with five sites, through the ordinary acts and accidents of administration. */
class AdministrationIT {
  private static final String CLIENTS = "YARDMASTER_KAFKAJS";
  private static final Site LAYOUT = new Warehouse(1, 1, 5, 4, Spacing.CLEAR, 0).site();
  private static final List<String> STATIONS =
      LAYOUT.nodes().stream().filter(node -> node.has(Role.STATION)).map(Node::id).toList();
  private static final List<String> BUSY = List.of("north", "south", "east");
  private static final List<String> IDLE = List.of("west", "centre");
  private static final List<String> PUBLIC_OUTPUT =
      List.of(Topics.ORDER_STATUS, Topics.DEAD_LETTERS, Topics.INFERENCE_REPLIES);

  @TempDir Path folder;
  private final int port = Loopback.freePort();
  private final int kafkaPort = Loopback.freePort();
  private final String broker = Loopback.HOST + ":" + kafkaPort;
  private final Map<String, Object> kafka = Map.of("bootstrap.servers", broker);
  private final Api api = Api.onPort(port);
  private final Map<String, List<String>> sent = new TreeMap<>();

  @Test
  void topicsGrowPostgresDiesAndEveryOrderIsDeliveredOnce() throws Exception {
    Files.writeString(folder.resolve("site.json"), SiteJson.toJson(LAYOUT).toString());
    try (Application up = up("north")) {
      for (String site : Stream.concat(BUSY.stream().skip(1), IDLE.stream()).toList()) {
        register(site);
      }
      growTopicsUnderLoad();
      register("newcomer");
      for (String site : List.of("west", "centre", "newcomer")) {
        post(site);
      }
      awaitDelivered(up);

      postgres().destroyForcibly();
      up.patiently()
          .until(() -> up.output().contains("PostgreSQL has ended, and is started again"));
      up.patiently().until(api::isReady);
      if (System.getenv(CLIENTS) != null) {
        checkOtherClients();
      }
    }
    assertThat(folder.resolve("data/postgres/data/postmaster.pid")).doesNotExist();

    try (Application up = up("latecomer")) {
      for (String site : sent.keySet()) {
        post(site);
      }
      post("latecomer");
      awaitDelivered(up);
      for (var orders : sent.entrySet()) {
        assertThat(LiveTrace.check(LAYOUT, api.site(orders.getKey()).text("/trace")))
            .containsExactlyInAnyOrderElementsOf(orders.getValue());
      }
      checkEachSiteKeptOnePartition();
    }
  }

  private Application up(String site) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("up", "--speed", "20", "--site-id", site));
    arguments.addAll(List.of("--site", folder.resolve("site.json").toString()));
    arguments.addAll(List.of("--data-dir", folder.resolve("data").toString()));
    arguments.addAll(List.of("--port", "" + port, "--kafka-port", "" + kafkaPort));
    Application up =
        Application.start(
            "cli/all-in-one",
            Map.of("kafka.metadata.max.age.ms", "1000"),
            arguments.toArray(String[]::new));
    up.patiently().until(() -> up.output().contains("Ctrl-C"));
    return up;
  }

  private void register(String site) throws Exception {
    var answer = api.site(site).send("PUT", "", SiteJson.toJson(LAYOUT).toString());
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(201);
  }

  private void growTopicsUnderLoad() throws Exception {
    try (Admin admin = Admin.create(kafka)) {
      int turn = 0;
      for (String topic : new TreeSet<>(admin.listTopics().names().get())) {
        post(BUSY.get(turn++ % BUSY.size()));
        admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(6))).all().get();
        // So that the services meet topics of different sizes.
        Thread.sleep(300);
      }
    }
  }

  private void post(String site) throws Exception {
    var answer = api.site(site).send("POST", "/orders", nextOrder(site));
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
  }

  private String nextOrder(String site) {
    List<String> ids = sent.computeIfAbsent(site, id -> new ArrayList<>());
    String id = "order-" + ids.size();
    ids.add(id);
    return "{\"id\": \"%s\", \"visit\": {\"node\": \"%s\"}}"
        .formatted(id, STATIONS.get(ids.size() % STATIONS.size()));
  }

  private void awaitDelivered(Application up) {
    sent.forEach(
        (site, ids) -> up.patiently().until(() -> api.site(site).delivered() == ids.size()));
  }

  private ProcessHandle postgres() throws IOException {
    String pid = Files.readAllLines(folder.resolve("data/postgres/data/postmaster.pid")).get(0);
    return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
  }

  /** KafkaJS has no codec but gzip, and fails at the first batch that has another. */
  private void checkOtherClients() throws IOException {
    String script = Path.of(System.getenv(CLIENTS), "client.js").toString();
    List<String> command =
        new ArrayList<>(List.of("node", script, broker, "west", nextOrder("west")));
    command.addAll(PUBLIC_OUTPUT);
    try (Application client = Application.run("kafkajs", command)) {
      client
          .patiently()
          .untilAsserted(
              () ->
                  assertThat(client.output())
                      .containsPattern("\"site\":\"west\",\"id\":\"order-1\",.*\"delivered\"")
                      .contains(
                          "dead-letters 77657374 no order",
                          "dead-letters ff00fe junk",
                          "inference-replies ff00fe {"));
    }
    for (String topic : PUBLIC_OUTPUT) {
      List<String> read = List.of("kcat", "-C", "-e", "-q", "-b", broker, "-t", topic);
      try (Application kcat = Application.run("kcat", read)) {
        assertThat(kcat.exitStatus()).as(kcat::output).isZero();
        assertThat(kcat.output()).containsAnyOf("\"delivered\"", "no order", "\"detail\"");
      }
    }
  }

  private void checkEachSiteKeptOnePartition() {
    Stream<String> internal = Stream.of(Topic.values()).map(Topics::name);
    for (String topic : Stream.concat(internal, Stream.of(Topics.ORDER_STATUS)).toList()) {
      StoredRecords.read(
          kafka,
          topic,
          record -> {
            if (sent.containsKey(record.key())) {
              int partitions = record.key().endsWith("comer") ? 6 : 1;
              assertThat(record.partition())
                  .as("%s in %s", record.key(), topic)
                  .isEqualTo(Topics.partitionOf(record.key(), partitions));
            }
          });
    }
  }
}
