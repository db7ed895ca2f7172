package io.yardmaster.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.model.generate.OrderStream;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.io.ProblemJson;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The inference service as a process of its own, beside an {@code up} that asks it for advice. */
class InferenceIT {
  private static final String MODULE = "inference-service/service";

  private final Site site = Warehouse.DEMO.site().withId("plant");
  private final List<Order> orders = OrderStream.of(30, 1).orders(new SiteGraph(site));

  @TempDir Path folder;

  @Test
  void itAnswersUntilItIsKilledAndAllOrdersAreStillDelivered() throws Exception {
    int port = Loopback.freePort();
    int upPort = Loopback.freePort();
    int kafkaPort = Loopback.freePort();
    Api api = Api.onPort(port);
    Api upApi = Api.onPort(upPort);
    String kafka = Loopback.HOST + ":" + kafkaPort;
    Path file = Files.writeString(folder.resolve("site.json"), SiteJson.toJson(site).toString());
    try (Application service =
            Application.start(
                MODULE,
                Map.of(
                    "quarkus.http.port",
                    "" + port,
                    "kafka.bootstrap.servers",
                    kafka,
                    "yardmaster.inference.provider",
                    "cuda"));
        Application up =
            Application.start(
                "cli/all-in-one",
                Map.of(
                    "yardmaster.warm-start.url", api.base(),
                    "yardmaster.warm-start.min-orders", "1",
                    "yardmaster.inference.kafka", "false"),
                "up",
                "--site",
                file.toString(),
                "--data-dir",
                folder.resolve("data").toString(),
                "--port",
                "" + upPort,
                "--kafka-port",
                "" + kafkaPort,
                "--speed",
                "20")) {
      service.patiently().until(api::isReady);
      String version = checkFallBackToCpu(service, api);
      checkHttp(api, version);
      up.patiently().until(() -> up.output().contains("Ctrl-C"));
      checkKafka(service, Map.of("bootstrap.servers", kafka), version);
      checkLearnedPlan(up, upApi);

      Api plant = upApi.site(site.id());
      send(plant, orders.subList(0, 15));
      up.patiently().until(() -> warmStarts(upApi) > 0);
      service.kill();
      up.patiently().until(() -> plant.delivered() == 15);
      double before = warmStarts(upApi);
      send(plant, orders.subList(15, 30));
      up.patiently().until(() -> plant.delivered() == 30);

      assertThat(warmStarts(upApi)).isGreaterThan(before);
      assertThat(LiveTrace.check(site, plant.text("/trace"))).hasSize(30).doesNotHaveDuplicates();
      assertThat(planned(up, upApi, "?timeLimit=1").at("/summary/served").asInt()).isEqualTo(6);
      assertThat(planned(up, upApi, "?solver=neural").get("reason").asText())
          .contains("the inference service failed");
    }
  }

  @Test
  void aModelThatIsNoneStopsTheService() throws Exception {
    Path file = Files.writeString(folder.resolve("wrong.onnx"), "not a model");
    try (Application service =
        Application.start(
            MODULE,
            Map.of(
                "quarkus.http.port",
                "0",
                "yardmaster.inference.kafka",
                "false",
                "yardmaster.inference.neural-model",
                file.toString()))) {
      assertThat(service.exitStatus()).isNotZero();
      assertThat(service.output()).contains("wrong.onnx: it is no working model for neural");
    }
  }

  /** Shows that a tactical planner reaches its inference service. */
  static void checkLearnedPlan(Application planner, Api api) throws Exception {
    assertThat(planned(planner, api, "?solver=neural&timeLimit=100").at("/summary/served").asInt())
        .isEqualTo(6);
  }

  private static JsonNode planned(Application planner, Api api, String query) throws Exception {
    HttpResponse<String> answer = api.send("POST", "/v1/plans" + query, problem());
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
    String plan = answer.headers().firstValue("Location").orElseThrow();
    return planner
        .patiently()
        .until(() -> api.get(plan), status -> status.get("state").asText().matches("done|failed"));
  }

  private static String checkFallBackToCpu(Application service, Api api) throws Exception {
    String version = api.get("/v1/models").at("/models/0/version").asText();

    assertThat(service.output()).contains("CUDA cannot be used, so neural falls back to the CPU");
    assertThat(api.get("/q/health/ready").findValuesAsText("neural.provider"))
        .containsExactly("cpu");
    assertThat(api.text("/q/metrics").lines())
        .anyMatch(
            line ->
                line.startsWith("yardmaster_inference_model{")
                    && line.contains("provider=\"cpu\"")
                    && line.contains(version));
    return version;
  }

  private static void checkHttp(Api api, String version) throws Exception {
    assertThat(assign(api, "", problem(), 200)).contains("\"model\":\"" + version, "\"served\":6");
    assertThat(assign(api, "?solver=deconnet", problem(), 200)).contains("\"model\":\"deconnet-");
    assertThat(assign(api, "", "{}", 400)).contains(version, "\"status\":400");
    assertThat(assign(api, "?solver=nueral", problem(), 400)).contains("neural");
    assertThat(assign(api, "?timelimit=1", problem(), 400)).contains("timeLimit");
  }

  private static String assign(Api api, String query, String body, int status) throws Exception {
    HttpResponse<String> answer = api.send("POST", "/v1/assignments" + query, body);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
    return answer.body();
  }

  private static void checkKafka(Application service, Map<String, Object> kafka, String version)
      throws Exception {
    try (Producer<String, byte[]> producer = KafkaClients.producer(kafka)) {
      for (var request : Map.of("good", problem(), "bad", "no problem").entrySet()) {
        var record =
            new ProducerRecord<>(
                Topics.INFERENCE_REQUESTS, request.getKey(), request.getValue().getBytes(UTF_8));
        record.headers().add("ticket", "7".getBytes(UTF_8));
        producer.send(record).get();
      }
    }
    Map<String, String> replies = new HashMap<>();
    service
        .patiently()
        .until(
            () -> {
              StoredRecords.read(
                  kafka,
                  Topics.INFERENCE_REPLIES,
                  reply ->
                      replies.put(
                          reply.key(),
                          new String(reply.headers().lastHeader("ticket").value(), UTF_8)
                              + " "
                              + new String(reply.headers().lastHeader("status").value(), UTF_8)
                              + " "
                              + new String(reply.value(), UTF_8)));
              return replies.size() == 2;
            });
    assertThat(replies.get("good")).startsWith("7 200").contains(version, "\"served\":6");
    assertThat(replies.get("bad")).startsWith("7 400").contains(version, "not a batch problem");
  }

  private static String problem() throws IOException {
    StringBuilder text = new StringBuilder();
    ProblemJson.write(OpenField.of(4, 6, 60, 1).problem(Objective.TIME), text);
    return text.toString();
  }

  private static void send(Api plant, List<Order> burst) throws Exception {
    String body =
        burst.stream()
            .map(order -> OrderJson.toJson(order).without("release").toString())
            .collect(Collectors.joining(",", "[", "]"));
    assertThat(plant.send("POST", "/orders", body).statusCode()).isEqualTo(202);
  }

  private static double warmStarts(Api api) throws Exception {
    return api.text("/q/metrics")
        .lines()
        .filter(line -> line.startsWith("yardmaster_warm_starts_total"))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }
}
