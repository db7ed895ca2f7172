package io.yardmaster.messaging.internal;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.message.Topic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;

/** How many partitions topics have now. An administrator may add some at any time. */
public final class Partitions {
  /**
   * A consumer's own default would leave the records of a new partition unread for five minutes.
   */
  public static final int NOTICE_MILLIS = 5000;

  private static final List<String> OF_SITES = Stream.of(Topic.values()).map(Topics::name).toList();

  private Partitions() {}

  /** Those that every internal topic has, since a site needs the same one of each. */
  public static int usable(Map<String, ?> connection) {
    return fewest(connection, OF_SITES);
  }

  public static int fewest(Map<String, ?> connection, List<String> topics) {
    try (Admin admin = Admin.create(new HashMap<String, Object>(connection))) {
      return KafkaClients.await(admin.describeTopics(topics).allTopicNames()).values().stream()
          .mapToInt(topic -> topic.partitions().size())
          .min()
          .orElseThrow();
    }
  }

  /** The same record, for this partition whatever its key's hash. */
  public static <K> ProducerRecord<K, byte[]> pin(ProducerRecord<K, byte[]> record, int partition) {
    return new ProducerRecord<>(
        record.topic(), partition, record.key(), record.value(), record.headers());
  }
}
