package io.yardmaster.messaging;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Reads what a topic holds now, outside any consumer group. */
public final class StoredRecords {
  private static final Duration POLL = Duration.ofMillis(200);

  private StoredRecords() {}

  /**
   * Hands over one partition's records, oldest first.
   *
   * @return the offset after the last of them
   */
  public static long read(
      Map<String, ?> connection,
      TopicPartition partition,
      Consumer<ConsumerRecord<String, byte[]>> reader) {
    try (KafkaConsumer<String, byte[]> consumer = open(connection)) {
      return read(consumer, partition, reader);
    }
  }

  /** Hands over a whole topic's records, one partition after another. */
  public static void read(
      Map<String, ?> connection, String topic, Consumer<ConsumerRecord<String, byte[]>> reader) {
    try (KafkaConsumer<String, byte[]> consumer = open(connection)) {
      for (var partition : consumer.partitionsFor(topic)) {
        read(consumer, new TopicPartition(topic, partition.partition()), reader);
      }
    }
  }

  private static long read(
      KafkaConsumer<String, byte[]> consumer,
      TopicPartition partition,
      Consumer<ConsumerRecord<String, byte[]>> reader) {
    List<TopicPartition> only = List.of(partition);
    long end = requireNonNull(consumer.endOffsets(only).get(partition));
    consumer.assign(only);
    consumer.seekToBeginning(only);
    while (consumer.position(partition) < end) {
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        if (record.offset() < end) {
          reader.accept(record);
        }
      }
    }
    return end;
  }

  private static KafkaConsumer<String, byte[]> open(Map<String, ?> connection) {
    Map<String, Object> settings = new HashMap<>(connection);
    settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
    settings.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    // Closing waits for the last fetch, which finds nothing.
    settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
    return KafkaClients.consumer(settings);
  }
}
