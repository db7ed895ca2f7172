package io.yardmaster.orders.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.validation.Quote;
import java.util.Base64;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/**
 * An order's JSON and its site, taken out of a record: plain, or a CloudEvent. An event in binary
 * mode has the order as its value, so it differs from a plain record only in its headers.
 */
record OrderEnvelope(String site, JsonNode order) {
  static final int MAX_BYTES = 64 << 10;

  private static final String SPEC_VERSION = "1.0";

  /** Throws {@link BadInputException} if the record holds no JSON or names no site. */
  static OrderEnvelope open(ConsumerRecord<byte[], byte[]> record) {
    byte[] value = record.value();
    if (value == null) {
      throw new BadInputException("the record has no value");
    }
    if (value.length > MAX_BYTES) {
      throw new BadInputException(
          "the record has " + value.length + " bytes; the limit is " + MAX_BYTES);
    }
    Header binaryMode = record.headers().lastHeader("ce_specversion");
    if (binaryMode != null && binaryMode.value() != null) {
      requireKnownVersion(new String(binaryMode.value(), UTF_8));
    }
    JsonNode json = parse(value);
    // Producers often leave out the content type, and no order has this field.
    JsonNode order = json.has("specversion") ? dataOf(json) : json;
    if (!order.isObject()) {
      throw new BadInputException("expected one order, as a JSON object");
    }
    byte[] key = record.key();
    String site = key == null || key.length == 0 ? OrderJson.siteOf(order) : new String(key, UTF_8);
    if (site == null) {
      throw new BadInputException("the record has no key, and the order has no \"site\"");
    }
    return new OrderEnvelope(site, order);
  }

  private static JsonNode dataOf(JsonNode event) {
    requireKnownVersion(event.path("specversion").asText());
    if (event.hasNonNull("data")) {
      JsonNode data = event.get("data");
      return data.isTextual() ? Json.parse(data.textValue()) : data;
    }
    if (!event.hasNonNull("data_base64")) {
      throw new BadInputException("the CloudEvent has no \"data\"");
    }
    try {
      return parse(Base64.getDecoder().decode(event.get("data_base64").asText()));
    } catch (IllegalArgumentException fault) {
      throw new BadInputException("the CloudEvent's \"data_base64\" is not Base64");
    }
  }

  private static void requireKnownVersion(String version) {
    if (!version.equals(SPEC_VERSION)) {
      throw new BadInputException(
          "the CloudEvent has specversion " + Quote.of(version) + "; expected " + SPEC_VERSION);
    }
  }

  private static JsonNode parse(byte[] bytes) {
    return InputText.decode("the value", bytes).parse(Json::parse);
  }
}
