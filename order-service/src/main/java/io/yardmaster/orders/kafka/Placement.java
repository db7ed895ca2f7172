package io.yardmaster.orders.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.internal.Partitions;
import io.yardmaster.messaging.internal.SiteHomes;
import io.yardmaster.model.message.Topic;
import io.yardmaster.orders.store.Outbox;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each site's outgoing records in one partition for good. The choice is committed before the
 * first record leaves, so that a repeat goes the same way even if partitions were added in between.
 */
final class Placement {
  private static final String COMMANDS = Topics.name(Topic.COMMANDS);

  private final Outbox outbox;
  private final Map<String, Object> kafka;
  private final Map<String, Map<String, Integer>> byTopic = new HashMap<>();
  // Sites that Kafka has but the database has not placed come from an earlier release, or were
  // registered after a backup. Both are there before this process starts, so one look is enough.
  private @Nullable SiteHomes earlier;

  Placement(Outbox outbox, Map<String, Object> kafka) {
    this.outbox = outbox;
    this.kafka = kafka;
  }

  /** The same records, each with its partition. Blocks if a site is new to this replica. */
  synchronized List<ProducerRecord<byte[], byte[]>> pin(
      List<ProducerRecord<byte[], byte[]>> records) {
    Map<String, Set<String>> unknown = new HashMap<>();
    for (ProducerRecord<byte[], byte[]> record : records) {
      if (partitionOf(record) == null) {
        unknown.computeIfAbsent(record.topic(), topic -> new HashSet<>()).add(siteOf(record));
      }
    }
    unknown.forEach(this::place);
    return records.stream()
        .map(record -> Partitions.pin(record, requireNonNull(partitionOf(record))))
        .toList();
  }

  /** After a failed send, since Kafka may have been set up anew with fewer partitions. */
  synchronized void forget() {
    byTopic.clear();
  }

  private @Nullable Integer partitionOf(ProducerRecord<byte[], byte[]> record) {
    return byTopic.getOrDefault(record.topic(), Map.of()).get(siteOf(record));
  }

  private static String siteOf(ProducerRecord<byte[], byte[]> record) {
    return new String(record.key(), UTF_8);
  }

  private void place(String topic, Set<String> sites) {
    Map<String, Integer> stored = outbox.partitionsIn(topic).await().indefinitely();
    int usable = Partitions.usable(kafka);
    int count = Partitions.fewest(kafka, List.of(topic));
    sites.removeAll(stored.keySet());
    if (!sites.isEmpty()) {
      Map<String, Integer> chosen = new HashMap<>();
      for (String site : sites) {
        boolean followsLog = topic.equals(COMMANDS) || count == usable;
        chosen.put(site, followsLog ? homeOf(site, usable) : Topics.partitionOf(site, count));
      }
      stored =
          outbox
              .place(topic, chosen)
              .chain(() -> outbox.partitionsIn(topic))
              .await()
              .indefinitely();
    }
    // A partition that is gone would hold up the outbox for all sites.
    Map<String, Integer> present = new HashMap<>(stored);
    present.replaceAll((site, given) -> given < count ? given : Topics.partitionOf(site, count));
    byTopic.put(topic, present);
  }

  private int homeOf(String site, int usable) {
    if (usable == 1) {
      return 0;
    }
    if (earlier == null) {
      earlier = SiteHomes.survey(kafka, SiteHomes.PATH_SERVICE_GROUP);
    }
    return earlier.of(site).orElse(Topics.partitionOf(site, usable));
  }
}
