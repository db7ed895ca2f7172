package io.yardmaster.messaging;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.message.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads what a topic holds now, without joining a consumer group. */
public final class StoredRecords {
  private static final Duration POLL = Duration.ofMillis(200);

  private StoredRecords() {}

  /** Hands over a whole topic's records, one partition after another. */
  public static void read(
      Map<String, ?> connection, String topic, Consumer<ConsumerRecord<String, byte[]>> reader) {
    try (KafkaConsumer<String, byte[]> consumer = open(connection, null)) {
      for (var partition : consumer.partitionsFor(topic)) {
        read(consumer, new TopicPartition(topic, partition.partition()), 0, reader);
      }
    }
  }

  /**
   * Hands over one partition's records from a group's committed offset on, or all if it has none.
   *
   * @param until an offset to wait for, if the partition ends sooner
   * @return the offset after the last of them
   */
  public static long readAfter(
      Map<String, ?> connection,
      String group,
      TopicPartition partition,
      long until,
      Consumer<ConsumerRecord<String, byte[]>> reader) {
    try (KafkaConsumer<String, byte[]> consumer = open(connection, group)) {
      return read(consumer, partition, until, reader);
    }
  }

  /** How many partitions the log has, and with it every internal topic. */
  public static int partitions(Map<String, ?> connection) {
    try (KafkaConsumer<String, byte[]> consumer = open(connection, null)) {
      return consumer.partitionsFor(Topics.name(Topic.PROGRESS)).size();
    }
  }

  private static long read(
      KafkaConsumer<String, byte[]> consumer,
      TopicPartition partition,
      long until,
      Consumer<ConsumerRecord<String, byte[]>> reader) {
    List<TopicPartition> only = List.of(partition);
    consumer.assign(only);
    // The start is found first: an offset that is committed later could lie beyond the end.
    long start = consumer.position(partition);
    long end = Math.max(until, requireNonNull(consumer.endOffsets(only).get(partition)));
    end = Math.max(start, end);
    while (consumer.position(partition) < end) {
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        if (record.offset() < end) {
          reader.accept(record);
        }
      }
    }
    return end;
  }

  private static KafkaConsumer<String, byte[]> open(
      Map<String, ?> connection, @Nullable String group) {
    Map<String, Object> settings = new HashMap<>(connection);
    settings.compute(ConsumerConfig.GROUP_ID_CONFIG, (name, given) -> group);
    settings.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    // Closing waits for the last fetch, which finds nothing.
    settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
    return KafkaClients.consumer(settings);
  }
}
