package io.yardmaster.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderStop;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Orders of every form, on one {@code up} that was started on a folder of the first release. */
@Timeout(300)
class OrdersUnderUpIT {
  // The first release made it with the example plant, and was killed with PostgreSQL at second 74.
  private static final String SAMPLE = "src/test/resources/data-folder-1-killed.tar.xz";
  private static final Path SITE = Path.of("../../examples/milk-run/site.json");
  private static final List<String> BUFFER = List.of("b1", "b2", "b3");

  @TempDir static Path folder;
  private static Application up;
  private static Api root;
  private static Map<String, Object> kafka;

  @BeforeAll
  static void start() throws IOException {
    List<String> unpack = List.of("tar", "--no-same-owner", "-xf", SAMPLE, "-C", folder.toString());
    try (Application tar = Application.run("tar", unpack)) {
      assertThat(tar.exitStatus()).as(tar::output).isZero();
    }
    up =
        Application.start(
            "cli/all-in-one",
            Map.of(),
            "up",
            "--site=" + SITE,
            "--data-dir=" + folder,
            "--port=0",
            "--kafka-port=0",
            "--speed=30");
    up.patiently().until(() -> up.output().contains("Ctrl-C"));
    root = new Api(welcomeLine("Dashboard").replaceFirst("/$", ""));
    kafka = Map.of("bootstrap.servers", welcomeLine("Kafka"));
  }

  private static String welcomeLine(String name) {
    return Pattern.compile("(?m)^  " + name + " +(\\S+)")
        .matcher(up.output())
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  @AfterAll
  static void stop() {
    up.close();
  }

  /**
   * One order had ended, two were aboard, two were open and two deferred. A lane was closed until
   * 168, and a change and a withdrawal were scheduled.
   */
  @Test
  void theReleasesSiteOpensWholeAndFinishesItsOrders() throws Exception {
    Api plant = root.site("plant");
    up.patiently().until(() -> plant.delivered() == 6);

    JsonNode aboard = plant.get("/orders/aboard");
    assertThat(aboard.get("history").findValuesAsText("state"))
        .containsExactly("accepted", "assigned", "pickedUp", "delivered");
    assertThat(aboard.at("/stops/0/startedAt").asDouble()).isEqualTo(56.248);
    assertThat(aboard.get("stops").findValuesAsText("state"))
        .containsExactly("finished", "finished");
    assertThat(plant.get("/orders/following").get("visitAt").asDouble())
        .isGreaterThanOrEqualTo(aboard.get("finishedAt").asDouble());
    JsonNode changed = plant.get("/orders/deferred");
    assertThat(changed.at("/stops/0/node").asText()).isEqualTo("store");
    assertThat(changed.get("visitAt").asDouble()).isGreaterThanOrEqualTo(200);
    assertThat(plant.get("/orders/unwanted").get("state").asText()).isEqualTo("withdrawn");
    List<JsonNode> trace = plant.text("/trace").lines().map(Json::parse).toList();
    assertThat(trace)
        .filteredOn(line -> line.has("order"))
        .map(line -> line.get("order").asText())
        .contains("aboard", "heavy", "queued", "following", "deferred")
        .doesNotHaveDuplicates();
    assertThat(departuresBetween(Set.of("east", "north-east"), trace))
        .noneMatch(at -> at > 74 && at < 168);
  }

  private static List<Double> departuresBetween(Set<String> ends, List<JsonNode> trace) {
    List<Double> departures = new ArrayList<>();
    for (JsonNode line : trace) {
      JsonNode visits = line.path("visits");
      for (int next = 1; next < visits.size(); next++) {
        JsonNode left = visits.get(next - 1);
        if (ends.containsAll(List.of(left.get(0).asText(), visits.get(next).get(0).asText()))) {
          departures.add(left.get(2).asDouble());
        }
      }
    }
    return departures;
  }

  @Test
  void listsSentOverKafkaAreServedAndEveryStatusHasTheirMetadata() throws Exception {
    Site site = SiteFile.read(SITE);
    Api assembly = root.site(site.id());
    List<Order> orders = Stream.of(2, 3, 5, 8, 20).map(OrdersUnderUpIT::list).toList();
    try (Producer<String, byte[]> producer = KafkaClients.producer(kafka)) {
      for (Order order : orders) {
        byte[] value = OrderJson.toJson(order).toString().getBytes(UTF_8);
        producer.send(new ProducerRecord<>(Topics.ORDERS, site.id(), value)).get();
      }
    }
    up.patiently()
        .until(
            () ->
                statuses(site).stream()
                        .filter(status -> status.get("state").asText().equals("delivered"))
                        .count()
                    == orders.size());

    assertThat(statuses(site))
        .allMatch(
            status ->
                status.at("/metadata/pallet").asText().equals("P-" + status.get("id").asText()));
    assertThat(LiveTrace.check(site, assembly.text("/trace"))).hasSameSizeAs(orders);
    for (Order order : orders) {
      JsonNode stops = assembly.get("/orders/" + order.id()).get("stops");
      assertThat(stops.valueStream().map(stop -> stop.get("startedAt").asDouble())).isSorted();
      assertThat(
              stops
                  .valueStream()
                  .map(stop -> stop.path(stop.has("station") ? "station" : "node").asText()))
          .containsExactlyElementsOf(
              order.stops().stream().map(stop -> stop.stop().node()).toList());
      assertThat(stops.findParents("station"))
          .isNotEmpty()
          .allMatch(stop -> BUFFER.contains(stop.get("node").asText()));
    }
  }

  private static Order list(int length) {
    List<String> places = List.of("dock", "Buffer", "press", "scale");
    List<OrderStop> stops = new ArrayList<>();
    for (int index = 0; index < length; index++) {
      Stop stop = Stop.at(places.get(index % places.size()));
      StopKind kind = index % 2 == 1 ? StopKind.DELIVERY : StopKind.PICKUP;
      stops.add(
          index % 2 == 0 && index == length - 1
              ? OrderStop.visit(stop)
              : new OrderStop(kind, stop, 1));
    }
    return Order.named(String.valueOf(length))
        .stops(stops)
        .metadata(Map.of("pallet", "P-" + length))
        .build();
  }

  private static List<JsonNode> statuses(Site site) {
    List<JsonNode> statuses = new ArrayList<>();
    StoredRecords.read(
        kafka,
        Topics.ORDER_STATUS,
        record -> statuses.add(Json.parse(new String(record.value(), UTF_8))));
    return statuses.stream()
        .filter(status -> status.get("site").asText().equals(site.id()))
        .toList();
  }

  /** {@code -Dchanges=N} runs more seeds. */
  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("changes", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomChangesAndWithdrawalsAgreeWithAPlainModel(int seed) throws Exception {
    Api site = root.site("changes-" + seed);
    assertThat(site.send("PUT", "", Files.readString(SITE)).statusCode()).isEqualTo(201);

    new RandomChanges(site, seed).sendAndCheck(up.patiently());
  }
}
