package io.yardmaster.host;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * The records that have been read but whose effects are not yet durable. Sites share partitions, so
 * a partition is committed only up to the oldest such record of any site.
 */
final class Backlog {
  private static final long FULL_BYTES = 64L << 20;
  private static final long OVERHEAD_BYTES = 200;

  private final Map<TopicPartition, Pending> byPartition = new HashMap<>();

  private static final class Pending {
    final NavigableSet<Long> open = new TreeSet<>();
    long next;
    long bytes;
  }

  synchronized void add(ConsumerRecord<String, byte[]> record) {
    Pending pending = pendingOf(record);
    pending.open.add(record.offset());
    pending.next = record.offset() + 1;
    pending.bytes += weight(record);
  }

  synchronized void settle(ConsumerRecord<String, byte[]> record) {
    Pending pending = pendingOf(record);
    if (pending.open.remove(record.offset())) {
      pending.bytes -= weight(record);
    }
  }

  synchronized boolean isFull(TopicPartition partition) {
    Pending pending = byPartition.get(partition);
    return pending != null && pending.bytes > FULL_BYTES;
  }

  synchronized Map<TopicPartition, OffsetAndMetadata> committable() {
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    byPartition.forEach(
        (partition, pending) ->
            offsets.put(
                partition,
                new OffsetAndMetadata(
                    pending.open.isEmpty() ? pending.next : pending.open.first())));
    return offsets;
  }

  private Pending pendingOf(ConsumerRecord<String, byte[]> record) {
    return byPartition.computeIfAbsent(
        new TopicPartition(record.topic(), record.partition()), partition -> new Pending());
  }

  private static long weight(ConsumerRecord<String, byte[]> record) {
    return OVERHEAD_BYTES + Math.max(0, record.serializedValueSize());
  }
}
