package io.yardmaster.up;

import io.yardmaster.messaging.FencedWriter;
import io.yardmaster.messaging.StoredLog;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.messaging.internal.Partitions;
import io.yardmaster.messaging.internal.SiteHomes;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Topic;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Where an earlier run left a site.
 *
 * @param entries the length of its log
 * @param endedAt the last time that the log or the fleet spoke of
 */
record StoredSite(int partition, long entries, double endedAt) {
  private static final List<String> WRITERS =
      List.of(FencedWriter.LOG, "simulated-fleet", "vehicle-gateway");

  /** A site whose log has not begun, at the place that it has been given or else will be. */
  static StoredSite unopened(String id, Map<String, Object> kafka) {
    int partitions = Partitions.usable(kafka);
    int home =
        partitions == 1
            ? 0
            : SiteHomes.survey(kafka, SiteHomes.PATH_SERVICE_GROUP)
                .of(id)
                .orElse(Topics.partitionOf(id, partitions));
    return new StoredSite(home, 0, 0);
  }

  /** Reads the topics while no service is running. */
  static Map<String, StoredSite> allIn(Map<String, Object> kafka) {
    Map<String, StoredSite> sites = new TreeMap<>();
    int partitions = Partitions.usable(kafka);
    for (int partition = 0; partition < partitions; partition++) {
      addAllIn(kafka, partition, sites);
    }
    return sites;
  }

  private static void addAllIn(
      Map<String, Object> kafka, int partition, Map<String, StoredSite> sites) {
    // That ends any write which a kill has left open.
    WRITERS.forEach(writer -> new FencedWriter(kafka, writer, partition).close());
    Map<String, Double> reportedAt = unloggedReports(kafka, partition);
    StoredLog.read(kafka, partition, 0)
        .sites()
        .forEach(
            (id, records) -> {
              Message.Progress last = lastEntry(records);
              if (last != null) {
                double endedAt = Math.max(last.at(), reportedAt.getOrDefault(id, 0.0));
                sites.merge(
                    id,
                    new StoredSite(partition, last.sequence(), endedAt),
                    BinaryOperator.maxBy(Comparator.comparingLong(StoredSite::entries)));
              }
            });
  }

  private static Message.@Nullable Progress lastEntry(List<ConsumerRecord<String, byte[]>> log) {
    return log.stream()
        .filter(record -> Wire.startsAs(Message.Progress.class, record.value()))
        .reduce((earlier, later) -> later)
        .map(record -> (Message.Progress) Wire.decode(record.value()))
        .orElse(null);
  }

  /** The time of each site's latest report that the path service may not have seen. */
  private static Map<String, Double> unloggedReports(Map<String, Object> kafka, int partition) {
    Map<String, Double> latest = new HashMap<>();
    StoredRecords.readAfter(
        kafka,
        SiteHomes.PATH_SERVICE_GROUP,
        new TopicPartition(Topics.name(Topic.REPORTS), partition),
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
