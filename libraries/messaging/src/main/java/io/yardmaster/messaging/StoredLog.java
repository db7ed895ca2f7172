package io.yardmaster.messaging;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.site.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * What recovery needs of one partition of the log: each site's latest checkpoint, or else its first
 * entry, and the records after it.
 *
 * <p>Reading begins at the partition's <em>mark</em>, an offset after which every site has such a
 * start. Any earlier offset would do as well, so a mark that is old or missing only costs time.
 *
 * @param end the offset after the last record
 */
public record StoredLog(Map<String, List<ConsumerRecord<String, byte[]>>> sites, long end) {
  /** The consumer group whose offsets are the marks. It has no members. */
  public static final String MARKS = "yardmaster.checkpoints";

  /**
   * Reads all that is committed.
   *
   * @param until an offset to wait for, since a commit shows only a moment after it has returned
   */
  public static StoredLog read(Map<String, ?> connection, int partition, long until) {
    Map<String, List<ConsumerRecord<String, byte[]>>> sites = new HashMap<>();
    long end =
        StoredRecords.readAfter(
            connection,
            MARKS,
            new TopicPartition(Topics.name(Topic.PROGRESS), partition),
            until,
            record -> {
              if (record.key() != null) {
                var records = sites.computeIfAbsent(record.key(), site -> new ArrayList<>());
                if (Wire.isCheckpoint(record.headers())) {
                  records.clear();
                }
                records.add(record);
              }
            });
    return new StoredLog(sites, end);
  }

  public List<ConsumerRecord<String, byte[]>> of(String site) {
    return sites.getOrDefault(site, List.of());
  }

  /** The site as its latest checkpoint or first entry has it. Empty if its log has not begun. */
  public Optional<Site> layout(String site) {
    if (!of(site).isEmpty()
        && Wire.decode(of(site).get(0).value()) instanceof Message.Progress first) {
      for (Fact fact : first.facts()) {
        if (fact instanceof Fact.Checkpoint checkpoint) {
          return Optional.of(checkpoint.state().site());
        } else if (fact instanceof Fact.SiteOpened opened) {
          return Optional.of(opened.site());
        }
      }
    }
    return Optional.empty();
  }
}
