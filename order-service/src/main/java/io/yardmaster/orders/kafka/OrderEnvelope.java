package io.yardmaster.orders.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.orders.internal.CloudEvents;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * An order's JSON and its site, taken out of a record: plain, or a CloudEvent. An event in binary
 * mode has the order as its value, so it differs from a plain record only in its headers.
 */
record OrderEnvelope(String site, JsonNode order) {
  static final int MAX_BYTES = 64 << 10;

  /** Throws {@link BadInputException} if the record holds no JSON or names no site. */
  static OrderEnvelope open(ConsumerRecord<byte[], byte[]> record, CloudEvents events) {
    byte[] value = record.value();
    if (value == null) {
      throw new BadInputException("the record has no value");
    }
    if (value.length > MAX_BYTES) {
      throw new BadInputException(
          "the record has " + value.length + " bytes; the limit is " + MAX_BYTES);
    }
    events.checkHeaders(attribute -> header(record, "ce_" + attribute));
    JsonNode order = events.unwrap(InputText.decode("the value", value).parse(Json::parse));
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

  private static @Nullable String header(ConsumerRecord<byte[], byte[]> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
  }
}
