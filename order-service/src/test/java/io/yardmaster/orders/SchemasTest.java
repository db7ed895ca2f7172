package io.yardmaster.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.validation.OrderValidator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the published schemas to what the code reads and writes. */
class SchemasTest {
  private static final OrderValidator YARD = new OrderValidator(new SiteGraph(Yard.site("yard")));

  private static final List<String> FIELDS =
      List.of(
          "id",
          "site",
          "release",
          "pickup",
          "delivery",
          "visit",
          "load",
          "skills",
          "energy",
          "vehicle",
          "after",
          "priority",
          "onLate",
          "revenue",
          "latePenalty",
          "rejectPenalty",
          "stops",
          "metadata",
          "misspelt");

  private static final JsonNode VALUES =
      Json.parse(
          """
          [null, true, -1, 0, 0.5, 7, 1000001, 2e9, 2e12, "", " ", "v1", "a\\u0007", "reject", "%s",
           "2027-04-03T08:00:00Z", "2027-04-03T08:00:00", [], ["x"], [""], [null], {}, {"node": "mid"},
           {"node": null}, {"node": "mid", "duration": 36001}, {"node": "mid", "lates": 1},
           {"node": "mid", "earliest": 5, "latest": "2027-04-03T08:00:00+02:00", "duration": null},
           {"": "x"}, {"node": "mid", "parameters": {"a": [1, {"b": true}], "c": null}},
           {"node": "mid", "parameters": 1}, {"node": "mid", "kind": "visit"}, [{"node": "mid"}],
           [{"kind": "visit", "node": "mid"}], [{"kind": "visit", "node": "mid", "load": 1}],
           [{"kind": "drop", "node": "mid"}], [{"kind": "visit", "node": "mid", "lates": 1}],
           [{"kind": "pickup", "node": "mid", "load": 0.5}, {"kind": "delivery", "node": "mid", "load": 0.5}]]"""
              .formatted("x".repeat(201)));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"id\": \"o1\", \"pickup\": {\"node\": \"dock\"}, \"delivery\": {\"node\": \"rack\"}}",
        "{\"id\": \"o1\", \"visit\": {\"node\": \"mid\"}}",
        "{\"id\": \"o1\", \"stops\": [{\"kind\": \"visit\", \"node\": \"mid\"}]}"
      })
  void theOrderSchemaAllowsExactlyWhatIsRead(String order) {
    List<String> disagreements = new ArrayList<>();
    for (String field : FIELDS) {
      for (JsonNode value : VALUES) {
        JsonNode changed = ((ObjectNode) Json.parse(order)).set(field, value);
        if (AsyncApi.allowsValue(Topics.ORDERS, changed) != isRead(changed)) {
          disagreements.add(field + "=" + value);
        }
      }
    }

    assertThat(disagreements).isEmpty();
  }

  /** What depends on a site's nodes and vehicles is beyond a schema. */
  private static boolean isRead(JsonNode json) {
    try {
      YARD.validate(OrderJson.live(time -> 100).read(json, 0));
      return true;
    } catch (BadInputException fault) {
      return fault.getMessage().matches(".*(unknown vehicle|no vehicle can serve).*");
    }
  }

  @ParameterizedTest
  @EnumSource(Topic.class)
  void everyKindOfInternalMessageFitsItsOwnChannelAlone(Topic topic) throws IOException {
    List<String> samples = new ArrayList<>();
    for (String version : List.of("wire-1", "wire-2")) {
      String name = topic.name().toLowerCase(Locale.ROOT) + ".jsonl";
      Path file = Path.of("../libraries/messaging/src/test/resources", version, name);
      samples.addAll(Files.exists(file) ? Files.readAllLines(file) : List.of());
    }

    assertThat(samples).isNotEmpty();
    for (String sample : samples) {
      JsonNode written =
          Json.parse(new String(Wire.encode(Wire.decode(sample.getBytes(UTF_8))), UTF_8));
      assertThat(
              Stream.of(Topic.values())
                  .filter(each -> AsyncApi.allowsValue(Topics.name(each), written)))
          .as(sample)
          .containsExactly(topic);
    }
  }
}
