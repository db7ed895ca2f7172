package io.yardmaster.up;

import io.yardmaster.messaging.FencedWriter;
import io.yardmaster.messaging.StoredLog;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Topic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Where an earlier run left a site.
 *
 * @param entries the length of its log
 * @param endedAt the last time that the log or the fleet spoke of
 */
record StoredSite(long entries, double endedAt) {
  static final StoredSite NEW = new StoredSite(0, 0);

  // The broker of up gives each topic one.
  private static final int PARTITION = 0;
  private static final List<String> WRITERS =
      List.of(FencedWriter.LOG, "simulated-fleet", "vehicle-gateway");

  /** Reads the topics while no service is running. */
  static Map<String, StoredSite> allIn(Map<String, Object> kafka) {
    // That ends any write which a kill has left open.
    WRITERS.forEach(writer -> new FencedWriter(kafka, writer, PARTITION).close());
    Map<String, Double> reportedAt = unloggedReports(kafka);
    Map<String, StoredSite> sites = new TreeMap<>();
    StoredLog.read(kafka, PARTITION, 0)
        .sites()
        .forEach(
            (id, records) -> {
              Message.Progress last = lastEntry(records);
              if (last != null) {
                double endedAt = Math.max(last.at(), reportedAt.getOrDefault(id, 0.0));
                sites.put(id, new StoredSite(last.sequence(), endedAt));
              }
            });
    return sites;
  }

  private static Message.@Nullable Progress lastEntry(List<ConsumerRecord<String, byte[]>> log) {
    return log.stream()
        .filter(record -> Wire.startsAs(Message.Progress.class, record.value()))
        .reduce((earlier, later) -> later)
        .map(record -> (Message.Progress) Wire.decode(record.value()))
        .orElse(null);
  }

  /** The time of each site's latest report that the path service may not have seen. */
  private static Map<String, Double> unloggedReports(Map<String, Object> kafka) {
    Map<String, Double> latest = new HashMap<>();
    StoredRecords.readAfter(
        kafka,
        "yardmaster.path-service",
        new TopicPartition(Topics.name(Topic.REPORTS), PARTITION),
        0,
        record -> {
          if (Wire.startsAs(Message.Reports.class, record.value())) {
            for (Report report : ((Message.Reports) Wire.decode(record.value())).reports()) {
              latest.merge(record.key(), report.at(), Math::max);
            }
          }
        });
    return latest;
  }
}
