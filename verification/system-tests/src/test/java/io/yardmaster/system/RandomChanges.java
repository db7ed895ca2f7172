package io.yardmaster.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/**
 * Sends a live site random PATCHes, scheduled changes and withdrawals, and holds it to {@link
 * PlainOrders}. Real time decides how they interleave, so the model takes them in the sequence of
 * the site's verdicts. The fleet is out of action until the last of them.
 */
final class RandomChanges {
  private static final int ORDERS = 20;
  private static final int REQUESTS = 120;
  private static final int MOST_SECONDS_AHEAD = 30;
  private static final List<String> PLACES = List.of("dock", "scale", "press", "b1", "b2");
  private static final List<String> FLEET = List.of("tug-1", "tug-2", "tug-3");

  private final Api site;
  private final Random random;
  private final PlainOrders model = new PlainOrders();
  private final Map<String, JsonNode> unansweredPatches = new HashMap<>();
  private final Set<String> unwanted = new HashSet<>();

  RandomChanges(Api site, int seed) {
    this.site = site;
    random = new Random(seed);
  }

  void sendAndCheck(ConditionFactory patiently) throws IOException, InterruptedException {
    for (String vehicle : FLEET) {
      raise(Json.object().put("type", "breakdown").put("vehicle", vehicle));
    }
    for (int number = 0; number < ORDERS; number++) {
      ObjectNode order = Json.object().put("id", "o" + number).put("release", 0);
      order.putObject("visit").put("node", pick(PLACES));
      model.add(order);
      assertThat(site.send("POST", "/orders", order.toString()).statusCode()).isEqualTo(202);
    }
    for (int number = 0; number < REQUESTS; number++) {
      sendOne(number);
    }
    double end = now() + MOST_SECONDS_AHEAD;
    for (String id : model.ids()) {
      schedule(id, Json.object().put("release", 0), end);
    }
    replayVerdictsBefore(now() + MOST_SECONDS_AHEAD);
    patiently.until(() -> site.get("/orders?state=accepted,assigned").get("orders").isEmpty());
    for (String id : model.ids()) {
      check(id, site.get("/orders/" + id));
    }
  }

  private void sendOne(int number) throws IOException, InterruptedException {
    String id = "o" + random.nextInt(ORDERS);
    double later = now() + random.nextDouble(MOST_SECONDS_AHEAD);
    int choice = random.nextInt(80);
    ObjectNode patch = patch(id, number);
    if (choice < 2) {
      ObjectNode withdrawal =
          Json.object().put("type", "withdraw").put("order", id).put("at", later);
      if (isTaken(choice == 0 ? site.send("DELETE", "/orders/" + id, "") : raise(withdrawal))) {
        unwanted.add(id);
      }
    } else if (choice < 40) {
      schedule(id, patch, later);
    } else {
      HttpResponse<String> answer = site.send("PATCH", "/orders/" + id, patch.toString());
      if (isTaken(answer)) {
        unansweredPatches.put(answer.headers().firstValue("Incident-Id").orElseThrow(), patch);
      }
    }
  }

  /** Each leaves a mark of its own in the metadata, so that one that was undone shows. */
  private ObjectNode patch(String id, int number) {
    ObjectNode patch = Json.object();
    patch.putObject("metadata").put("request-" + number, "");
    switch (random.nextInt(7)) {
      case 0 -> patch.put("priority", random.nextInt(5));
      case 1 -> patch.putObject("visit").put("node", pick(PLACES));
      case 2 -> patch.putObject("visit").put("earliest", random.nextInt(10));
      case 3 -> patch.putObject("visit").put("latest", random.nextInt(10));
      case 4 -> patch.put("release", random.nextBoolean() ? 0 : 1_000_000);
      default -> {
        // Among neighbours, so that cycles are common and a withdrawal fails only a few.
        int own = Integer.parseInt(id.substring(1));
        patch.putArray("after").add("o" + (own ^ (1 + random.nextInt(3))));
      }
    }
    return patch;
  }

  private void schedule(String id, ObjectNode patch, double at)
      throws IOException, InterruptedException {
    HttpResponse<String> answer =
        raise(Json.object().put("type", "change").put("order", id).put("at", at).set("set", patch));
    if (isTaken(answer)) {
      unansweredPatches.put(Json.parse(answer.body()).get("id").asText(), patch);
    }
  }

  private static boolean isTaken(HttpResponse<String> answer) {
    if (answer.statusCode() != 202) {
      assertThat(answer.body()).containsAnyOf("has a cycle", "is after", "it has ended");
    }
    return answer.statusCode() == 202;
  }

  private void replayVerdictsBefore(double repairAt) throws IOException, InterruptedException {
    for (String vehicle : FLEET) {
      raise(Json.object().put("type", "repair").put("vehicle", vehicle).put("at", repairAt));
    }
    try (Stream<String> events = site.events("incident")) {
      events
          .map(Json::parse)
          .takeWhile(verdict -> !verdict.at("/incident/type").asText().equals("repair"))
          .filter(verdict -> verdict.path("incident").has("order"))
          .forEach(this::replay);
    }
    assertThat(unansweredPatches).isEmpty();
  }

  private void replay(JsonNode verdict) {
    JsonNode incident = verdict.get("incident");
    boolean granted =
        incident.get("type").asText().equals("withdraw")
            ? model.withdraw(incident.get("order").asText())
            : model.change(
                incident.at("/order/id").asText(),
                unansweredPatches.remove(incident.get("id").asText()));
    assertThat(verdict.get("applied").asBoolean()).as("%s", verdict).isEqualTo(granted);
  }

  private void check(String id, JsonNode status) throws IOException, InterruptedException {
    assertThat(OrderJson.FILE.read(status.get("order"), 0))
        .isEqualTo(OrderJson.FILE.read(model.order(id), 0));
    assertThat(status.get("state").asText()).as("%s", status).isEqualTo(model.finalState(id));
    assertThat(status.get("pending").isNull()).as("%s", status).isTrue();
    if (model.finalState(id).equals("delivered")) {
      assertThat(unwanted).doesNotContain(id);
      assertThat(status.at("/stops/0/node")).isEqualTo(model.order(id).at("/visit/node"));
      for (String earlier : model.after(id)) {
        assertThat(site.get("/orders/" + earlier).get("finishedAt").asDouble())
            .isLessThanOrEqualTo(status.get("visitAt").asDouble());
      }
    }
  }

  private HttpResponse<String> raise(JsonNode incident) throws IOException, InterruptedException {
    return site.send("POST", "/incidents", incident.toString());
  }

  private double now() throws IOException, InterruptedException {
    return site.get("/summary").get("at").asDouble();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
