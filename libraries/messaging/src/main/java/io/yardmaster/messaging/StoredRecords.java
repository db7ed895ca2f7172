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
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Reads what a topic holds now, without joining a consumer group. */
public final class StoredRecords {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration USUAL_PATIENCE = Duration.ofMinutes(1);

  private StoredRecords() {}

  /** Hands over a whole topic's records, one partition after another. */
  public static void read(
      Map<String, ?> connection, String topic, Consumer<ConsumerRecord<String, byte[]>> reader) {
    try (KafkaConsumer<String, byte[]> consumer = open(connection, null)) {
      for (TopicPartition partition : partitionsOf(topic, consumer)) {
        read(consumer, List.of(partition), 0, patience(connection), reader);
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
      return requireNonNull(
          read(consumer, List.of(partition), until, patience(connection), reader).get(partition));
    }
  }

  /**
   * Hands over the records of all partitions, side by side, from a group's committed offsets on.
   */
  public static void readAfter(
      Map<String, ?> connection,
      String group,
      String topic,
      Consumer<ConsumerRecord<String, byte[]>> reader) {
    try (KafkaConsumer<String, byte[]> consumer = open(connection, group)) {
      read(consumer, partitionsOf(topic, consumer), 0, patience(connection), reader);
    }
  }

  /** How many partitions the log has. */
  public static int partitions(Map<String, ?> connection) {
    try (KafkaConsumer<String, byte[]> consumer = open(connection, null)) {
      return consumer.partitionsFor(Topics.name(Topic.PROGRESS)).size();
    }
  }

  private static List<TopicPartition> partitionsOf(String topic, KafkaConsumer<?, ?> consumer) {
    return consumer.partitionsFor(topic).stream()
        .map(partition -> new TopicPartition(topic, partition.partition()))
        .toList();
  }

  /** Returns the offset after the last record of each partition. */
  private static Map<TopicPartition, Long> read(
      KafkaConsumer<String, byte[]> consumer,
      List<TopicPartition> partitions,
      long until,
      Duration patience,
      Consumer<ConsumerRecord<String, byte[]>> reader) {
    consumer.assign(partitions);
    // The start is found first: an offset that is committed later could lie beyond the end.
    Map<TopicPartition, Long> ends = new HashMap<>();
    partitions.forEach(each -> ends.put(each, Math.max(until, consumer.position(each))));
    consumer.endOffsets(partitions).forEach((each, end) -> ends.merge(each, end, Math::max));
    long heardAt = System.nanoTime();
    while (ends.entrySet().stream()
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
      if (System.nanoTime() - heardAt > patience.toNanos()) {
        throw new TimeoutException(partitions.get(0).topic() + " could not be read in time");
      }
      ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
      for (TopicPartition partition : records.partitions()) {
        for (ConsumerRecord<String, byte[]> record : records.records(partition)) {
          if (record.offset() < requireNonNull(ends.get(partition))) {
            reader.accept(record);
            heardAt = System.nanoTime();
          }
        }
      }
    }
    return ends;
  }

  private static Duration patience(Map<String, ?> connection) {
    Object millis = connection.get(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG);
    return millis == null ? USUAL_PATIENCE : Duration.ofMillis(Long.parseLong(millis.toString()));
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
