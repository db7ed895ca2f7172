package io.yardmaster.orders;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The published AsyncAPI file, as a judge of records. */
final class AsyncApi {
  static final Path FILE = Path.of("../docs/api/asyncapi.yaml").toAbsolutePath().normalize();

  private static final JsonSchemaFactory SCHEMAS =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7);
  private static final SchemaValidatorsConfig STRICT =
      SchemaValidatorsConfig.builder().formatAssertionsEnabled(true).build();
  private static final Map<SchemaLocation, JsonSchema> LOADED = new ConcurrentHashMap<>();
  private static final JsonNode CHANNELS = read().get("channels");

  private AsyncApi() {}

  private static JsonNode read() {
    try {
      return new YAMLMapper().readTree(FILE.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<String> topics() {
    return CHANNELS.findValuesAsText("address");
  }

  static JsonNode messagesOf(String topic) {
    return CHANNELS.get(channelOf(topic)).get("messages");
  }

  static boolean allowsValue(String topic, JsonNode value) {
    return allows(topic, "payload", value);
  }

  static boolean allowsHeaders(String topic, JsonNode headers) {
    return allows(topic, "headers", headers);
  }

  /** A record must fit exactly one of its channel's messages. */
  private static boolean allows(String topic, String part, JsonNode json) {
    String messages = FILE.toUri() + "#/channels/" + channelOf(topic) + "/messages/";
    return messagesOf(topic)
            .propertyStream()
            .map(message -> SchemaLocation.of(messages + message.getKey() + "/" + part))
            .filter(
                location ->
                    LOADED
                        .computeIfAbsent(location, at -> SCHEMAS.getSchema(at, STRICT))
                        .validate(json)
                        .isEmpty())
            .count()
        == 1;
  }

  private static String channelOf(String topic) {
    return CHANNELS
        .propertyStream()
        .filter(channel -> channel.getValue().get("address").asText().equals(topic))
        .findFirst()
        .orElseThrow()
        .getKey();
  }
}
