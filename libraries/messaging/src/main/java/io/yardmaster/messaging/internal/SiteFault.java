package io.yardmaster.messaging.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.Json;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Why a service cannot run a site. The topic keeps the latest for each service and site, and a
 * record without a value clears it.
 *
 * @param isOpen false if the site has no log, so that its commands are refused and not kept
 */
public record SiteFault(String service, String site, String cause, boolean isOpen) {
  public static final TopicPartition PARTITION = new TopicPartition("yardmaster.site-faults", 0);

  private static final int VERSION = 1;
  private static final int LONGEST_CAUSE = 1000;

  public ProducerRecord<String, byte[]> record() {
    ObjectNode json =
        Json.object()
            .put("version", VERSION)
            .put("service", service)
            .put("site", site)
            .put("cause", cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE)))
            .put("open", isOpen);
    return record(service, site, json.toString().getBytes(UTF_8));
  }

  private static ProducerRecord<String, byte[]> record(
      String service, String site, byte @Nullable [] value) {
    return new ProducerRecord<>(
        PARTITION.topic(), PARTITION.partition(), service + "/" + site, value);
  }

  public static ProducerRecord<String, byte[]> cleared(String service, String site) {
    return record(service, site, null);
  }

  /**
   * Reads a record's value.
   *
   * @throws BadInputException if it is no fault
   */
  public static SiteFault decode(byte[] value) {
    JsonNode json = Json.parse(new String(value, UTF_8));
    return new SiteFault(
        text(json, "service"),
        text(json, "site"),
        text(json, "cause"),
        json.path("open").asBoolean(true));
  }

  private static String text(JsonNode json, String field) {
    if (!json.path(field).isTextual()) {
      throw new BadInputException("a site's fault needs the text \"" + field + "\"");
    }
    return json.get(field).textValue();
  }
}
