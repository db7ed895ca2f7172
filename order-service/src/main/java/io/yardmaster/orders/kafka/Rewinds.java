package io.yardmaster.orders.kafka;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Where partitions have to be read again from, since a batch could not be finished. */
final class Rewinds {
  private final Map<TopicPartition, Long> offsets = new HashMap<>();

  /** This record must come again, and so will all that follow it. */
  void to(ConsumerRecord<?, ?> record) {
    offsets.merge(partitionOf(record), record.offset(), Math::min);
  }

  void toStartOfPartition(ConsumerRecord<?, ?> record) {
    // An offset that is gone stands for the earliest that there is.
    offsets.put(partitionOf(record), 0L);
  }

  void addAll(Rewinds others) {
    others.offsets.forEach((partition, offset) -> offsets.merge(partition, offset, Math::min));
  }

  boolean repeats(ConsumerRecord<?, ?> record) {
    return record.offset() >= offsets.getOrDefault(partitionOf(record), Long.MAX_VALUE);
  }

  Map<TopicPartition, Long> offsets() {
    return offsets;
  }

  private static TopicPartition partitionOf(ConsumerRecord<?, ?> record) {
    return new TopicPartition(record.topic(), record.partition());
  }
}
