package io.yardmaster.orders.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.Settings;
import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes orders out of CloudEvents 1.0, over HTTP as on Kafka. Faults are {@link
 * BadInputException}s.
 */
@Singleton
public final class CloudEvents {
  private static final String SPEC_VERSION = "1.0";

  private final Optional<Set<String>> orderTypes;

  public CloudEvents(Settings settings) {
    orderTypes = settings.orderEventTypes();
  }

  /** The data of a structured event. Any other JSON is given back. */
  public JsonNode unwrap(JsonNode json) {
    // Producers often leave out the content type, and no order has this field.
    if (!json.has("specversion")) {
      return json;
    }
    check(json.path("specversion").asText(), json.path("type").textValue());
    if (json.hasNonNull("data")) {
      JsonNode data = json.get("data");
      return data.isTextual() ? Json.parse(data.textValue()) : data;
    }
    if (!json.hasNonNull("data_base64")) {
      throw new BadInputException("the CloudEvent has no \"data\"");
    }
    try {
      byte[] data = Base64.getDecoder().decode(json.get("data_base64").asText());
      return InputText.decode("the value", data).parse(Json::parse);
    } catch (IllegalArgumentException fault) {
      throw new BadInputException("the CloudEvent's \"data_base64\" is not Base64");
    }
  }

  /** Checks an event in binary mode, given its headers by attribute. A plain order has none. */
  public void checkHeaders(Function<String, @Nullable String> attributes) {
    String version = attributes.apply("specversion");
    if (version != null) {
      check(version, attributes.apply("type"));
    }
  }

  private void check(String version, @Nullable String type) {
    if (!version.equals(SPEC_VERSION)) {
      throw new BadInputException(
          "the CloudEvent has specversion " + Quote.of(version) + "; expected " + SPEC_VERSION);
    }
    if (orderTypes.isPresent() && (type == null || !orderTypes.get().contains(type))) {
      throw new BadInputException(
          "the CloudEvent has %s; yardmaster.order-event-types takes only %s"
              .formatted(
                  type == null ? "no type" : "the type " + Quote.of(type),
                  String.join(", ", new TreeSet<>(orderTypes.get()))));
    }
  }
}
