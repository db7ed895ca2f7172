package io.yardmaster.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import io.yardmaster.gateway.vda.TopicFilter;
import io.yardmaster.model.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Checks what we send against the official schemas, which are not in this repository. {@code
 * -Dvda5050.schemas} names a folder with {@code 2.1.0/order.schema} and so on.
 */
@EnabledIfSystemProperty(named = "vda5050.schemas", matches = ".+")
class ConformanceTest {
  private final Map<Path, JsonSchema> schemas = new HashMap<>();

  @Test
  void everyMessageOfTheSamplesAndOfTwentyStormsPasses() {
    List<Hall.Sent> messages = new ArrayList<>();
    Stream.of("2.0.0", "2.1.0", "3.0.0").map(SamplesTest::messages).forEach(messages::addAll);
    LongStream.range(0, 20).mapToObj(Storm::run).forEach(hall -> messages.addAll(hall.sent));

    Map<String, Integer> counts = new TreeMap<>();
    for (Hall.Sent sent : messages) {
      String subject = TopicFilter.lastLevel(sent.topic());
      String version = sent.message().get("version").asText();
      assertThat(schema(version, subject).validate(sent.message())).as("%s", sent).isEmpty();
      counts.merge(version + " " + subject, 1, Integer::sum);
    }
    assertThat(counts).hasSize(6);
    assertThat(messages.stream().flatMap(it -> it.message().findValues("actionType").stream()))
        .map(JsonNode::asText)
        .contains("pick", "drop", "startCharging", "stopCharging")
        .contains("cancelOrder", "stateRequest", "clearInstantActions");
    assertThat(schema("3.0.0", "order").validate(Json.parse("{}"))).isNotEmpty();
    System.out.println(messages.size() + " messages pass: " + counts);
  }

  /** The schemas of 2.1 stand in for those of 2.0 if the folder lacks them. */
  private JsonSchema schema(String version, String subject) {
    Path root = Path.of(System.getProperty("vda5050.schemas"));
    boolean standIn = version.equals("2.0.0") && !Files.isDirectory(root.resolve(version));
    Path file = root.resolve(standIn ? "2.1.0" : version).resolve(subject + ".schema");
    return schemas.computeIfAbsent(file, ConformanceTest::read);
  }

  private static JsonSchema read(Path file) {
    try {
      return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
          .getSchema(
              Files.readString(file),
              SchemaValidatorsConfig.builder().formatAssertionsEnabled(true).build());
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
