package io.yardmaster.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.embedded.LocalKafka;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.generate.TeamMission;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.io.ProblemJson;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.model.site.Vehicle;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Two tactical planners, each a process of its own, on one real Kafka. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BatchCoalitionIT {
  private static final String TWO_ORDERS =
      """
      {"id": "line",
       "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 5, "y": 0}],
       "lanes": [{"from": "a", "to": "b"}], "vehicles": [{"id": "v", "start": "a"}],
       "orders": [{"id": "near", "visit": {"node": "b"}},
                  {"id": "unfit", "skills": ["lift"], "visit": {"node": "b"}}]}
      """;

  private static final List<Application> REPLICAS = new ArrayList<>();
  private static final List<Api> APIS = new ArrayList<>();
  private static LocalKafka kafka;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    kafka = LocalKafka.start(folder);
    for (int count = 0; count < 2; count++) {
      int port = Loopback.freePort();
      APIS.add(Api.onPort(port));
      REPLICAS.add(
          Application.start(
              "tactical-planner/service",
              Map.of(
                  "kafka.bootstrap.servers",
                  kafka.bootstrapServers(),
                  "quarkus.http.host",
                  Loopback.HOST,
                  "quarkus.http.port",
                  String.valueOf(port),
                  "yardmaster.batch-threads",
                  "1")));
    }
    REPLICAS.get(0).patiently().until(APIS.get(0)::isReady);
    REPLICAS.get(1).patiently().until(APIS.get(1)::isReady);
  }

  @AfterAll
  static void stop() {
    REPLICAS.forEach(Application::close);
    kafka.close();
  }

  private static String submit(String problem, String query) throws Exception {
    HttpResponse<String> answer = APIS.get(0).send("POST", "/v1/plans" + query, problem);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
    return answer.headers().firstValue("Location").orElseThrow();
  }

  /** Asks the second replica, which never takes a problem and is never killed. */
  private static JsonNode awaitStatus(String plan, Predicate<JsonNode> test) {
    return REPLICAS.get(1).patiently().until(() -> APIS.get(1).get(plan), test);
  }

  private static String stateOf(String plan) throws Exception {
    return APIS.get(1).get(plan).get("state").asText();
  }

  private static Predicate<JsonNode> inState(String state) {
    return status -> status.get("state").asText().equals(state);
  }

  private static void assertProblem(HttpResponse<String> answer, int status, String detail)
      throws IOException {
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
    assertThat(answer.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("application/problem+json");
    assertThat(Api.JSON.readTree(answer.body()).get("detail").asText()).contains(detail);
  }

  private static String mission(int tasks) throws IOException {
    StringBuilder text = new StringBuilder();
    ProblemJson.write(TeamMission.of(8, tasks, 1).problem(), text);
    return text.toString();
  }

  @Test
  void badRequestsGetProblemDocuments() throws Exception {
    Api api = APIS.get(0);

    assertProblem(
        api.send("POST", "/v1/plans", TWO_ORDERS.replace("skills", "skill")), 400, "\"skills\"?");
    assertProblem(api.send("POST", "/v1/plans", ""), 400, "the body");
    assertProblem(api.send("POST", "/v1/plans?timelimit=1", TWO_ORDERS), 400, "\"timeLimit\"?");
    assertProblem(api.send("POST", "/v1/plans?timeLimit=9999", TWO_ORDERS), 400, "at most 3600");
    assertProblem(api.send("POST", "/v1/plans?solver=exact", mission(21)), 400, "at most 20");
    assertProblem(api.send("GET", "/v1/plans/none", ""), 404, "no plan \"none\"");
  }

  @Test
  void aCancelledPlanKeepsItsBestAndMakesWayForTheNext() throws Exception {
    String slow = submit(mission(300), "?timeLimit=3600&solver=cbm-pop");
    String next = submit(TWO_ORDERS, "");
    awaitStatus(slow, status -> status.at("/summary/served").asInt() == 300);
    assertThat(stateOf(next)).isEqualTo("queued");
    assertProblem(APIS.get(1).send("POST", slow + "/start", ""), 409, "not finished");

    assertThat(APIS.get(1).send("DELETE", slow, "").statusCode()).isEqualTo(200);

    assertThat(awaitStatus(next, inState("done")).at("/summary/distance").asDouble()).isEqualTo(5);
    assertThat(stateOf(slow)).isEqualTo("cancelled");
    assertThat(APIS.get(1).get(slow).get("routes")).isNotEmpty();
  }

  @Test
  void flightsComeBackFromEachSolverButStartNoSite() throws Exception {
    String valley = Files.readString(Path.of("..", "..", "examples", "batch", "drones.json"));
    assertProblem(APIS.get(0).send("POST", "/v1/plans?solver=auction", valley), 400, "flights");

    for (String solver : List.of("default", "exact", "hybrid-combination", "branch-and-price")) {
      String plan = submit(valley, "?timeLimit=60&solver=" + solver);
      JsonNode flights = awaitStatus(plan, inState("done")).at("/routes/0/flights");

      assertThat(flights.findValuesAsText("order")).as(solver).containsExactly("insulin", "post");
      assertProblem(APIS.get(1).send("POST", plan + "/start", ""), 422, "has flights");
    }
  }

  @Test
  void aFinishedPlanIsHandedToItsSite() throws Exception {
    String plan = submit(TWO_ORDERS, "");
    awaitStatus(plan, inState("done"));
    assertProblem(APIS.get(1).send("POST", plan + "/start", ""), 404, "no site \"line\"");
    Site site = ProblemFile.parse(TWO_ORDERS).site();
    SiteClock clock = new SiteClock(0, 0, 1);
    try (Producer<String, byte[]> producer = KafkaClients.producer(kafka.connection())) {
      Site other = site.withId("other").withVehicles(List.of(Vehicle.at("w", "a")));
      producer.send(Wire.record("line", new Message.OpenSite(site, clock))).get();
      producer.send(Wire.record("other", new Message.OpenSite(other, clock))).get();
      producer.send(new ProducerRecord<>(Topics.PLANS, "stray", "no note".getBytes(UTF_8))).get();
    }

    assertProblem(
        APIS.get(1).send("POST", plan + "/start?site=other", ""), 422, "unknown vehicle \"v\"");
    assertThat(APIS.get(1).send("POST", plan + "/start", "").statusCode()).isEqualTo(202);

    List<String> sent = new ArrayList<>();
    for (String topic : List.of(Topics.name(Topic.COMMANDS), Topics.ORDERS)) {
      StoredRecords.read(
          kafka.connection(),
          topic,
          record -> sent.add(record.key() + " " + new String(record.value(), UTF_8)));
    }
    assertThat(sent)
        .filteredOn(record -> !record.contains("OpenSite"))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("line ").contains("SeedAssignments", "near"),
            second ->
                assertThat(second).isEqualTo("line {\"id\":\"near\",\"visit\":{\"node\":\"b\"}}"));
  }

  @Test
  @org.junit.jupiter.api.Order(Integer.MAX_VALUE)
  void oneAdoptsTheOthersPlanAndFinishesAfterItIsKilled() throws Exception {
    String plan = submit(mission(400), "?timeLimit=20");
    JsonNode shared =
        awaitStatus(
            plan, status -> status.findValues("adopted").stream().anyMatch(n -> n.asInt() > 0));
    REPLICAS.get(0).kill();
    assertThat(shared.get("replicas")).hasSize(2);
    assertThat(stateOf(plan)).isEqualTo("running");

    JsonNode done = awaitStatus(plan, inState("done"));

    assertThat(done.at("/summary/served").asInt()).isEqualTo(400);
    assertThat(done.at("/summary/makespan").asDouble())
        .isLessThan(shared.at("/summary/makespan").asDouble());
  }
}
