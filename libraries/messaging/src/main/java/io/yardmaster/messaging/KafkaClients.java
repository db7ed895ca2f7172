package io.yardmaster.messaging;

import io.yardmaster.messaging.internal.Partitions;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Kafka clients that are set up for Yardmaster's topics: a site id as key, and bytes as value. */
public final class KafkaClients {
  /** The largest message before compression. A site of 30,000 nodes takes about 6 MB. */
  public static final int MAX_MESSAGE_BYTES = 96 << 20;

  private KafkaClients() {}

  /** Writes are durable and ordered, and leave at once. */
  public static Map<String, Object> producerSettings() {
    return Map.of(
        ProducerConfig.ACKS_CONFIG,
        "all",
        ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
        true,
        ProducerConfig.LINGER_MS_CONFIG,
        0,
        ProducerConfig.COMPRESSION_TYPE_CONFIG,
        "zstd",
        ProducerConfig.COMPRESSION_ZSTD_LEVEL_CONFIG,
        1,
        ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
        MAX_MESSAGE_BYTES,
        ProducerConfig.BUFFER_MEMORY_CONFIG,
        2L * MAX_MESSAGE_BYTES);
  }

  /** A producer with {@link #producerSettings}, over which the given settings take precedence. */
  public static KafkaProducer<String, byte[]> producer(Map<String, ?> connection) {
    Map<String, Object> settings = new HashMap<>(producerSettings());
    settings.putAll(connection);
    return new KafkaProducer<>(settings, Keys::encode, new ByteArraySerializer());
  }

  /** A consumer that commits only when told to, and begins with the oldest record. */
  public static KafkaConsumer<String, byte[]> consumer(Map<String, ?> connection) {
    Map<String, Object> settings = new HashMap<>(connection);
    settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    settings.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, Partitions.NOTICE_MILLIS);
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    // What a deposed owner of a site's log wrote is never committed.
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    // The broker would create a missing topic with its own retention, and expire a site's log.
    settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    return new KafkaConsumer<>(settings, Keys::decode, new ByteArrayDeserializer());
  }

  /** Waits for one of Kafka's results, and throws any failure as a {@link KafkaException}. */
  public static <T> T await(Future<T> result) {
    try {
      return result.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }
}
