package io.yardmaster.orders.kafka;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.internal.PublicTopics;
import io.yardmaster.model.message.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Writes records, and waits until Kafka has them. Thread-safe. */
final class Sender implements AutoCloseable {
  // Below the database's patience, since the outbox holds a transaction while it sends.
  private static final int PATIENCE_MILLIS = 10_000;
  // Every call ends with a flush, so lingering only gathers its many small records into few
  // batches.
  private static final int LINGER_MILLIS = 20;
  private static final int BATCH_BYTES = 256 << 10;

  private static final String COMMANDS = Topics.name(Topic.COMMANDS);

  // A producer has one codec, and commands can do with a quicker one than the public topics.
  private final KafkaProducer<byte[], byte[]> commander;
  private final KafkaProducer<byte[], byte[]> publisher;

  Sender(Map<String, Object> connection) {
    commander = open(connection);
    publisher = open(PublicTopics.readableByAll(connection));
  }

  private static KafkaProducer<byte[], byte[]> open(Map<String, Object> connection) {
    Map<String, Object> settings = new HashMap<>(KafkaClients.producerSettings());
    settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE_MILLIS);
    settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS - LINGER_MILLIS);
    settings.put(ProducerConfig.LINGER_MS_CONFIG, LINGER_MILLIS);
    settings.put(ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES);
    settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
    settings.putAll(connection);
    return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** If it throws, any of the records may still have been written. */
  void send(List<ProducerRecord<byte[], byte[]>> records) {
    try {
      List<Future<?>> sent = new ArrayList<>();
      for (ProducerRecord<byte[], byte[]> record : records) {
        Future<?> answer = (record.topic().equals(COMMANDS) ? commander : publisher).send(record);
        if (answer.isDone()) {
          // What follows a record that failed must not overtake it.
          answer.get();
        }
        sent.add(answer);
      }
      commander.flush();
      publisher.flush();
      for (Future<?> answer : sent) {
        answer.get();
      }
    } catch (ExecutionException failure) {
      throw new KafkaException("cannot write to Kafka: " + failure.getCause(), failure.getCause());
    } catch (InterruptedException stopped) {
      throw new InterruptException(stopped);
    }
  }

  @Override
  public void close() {
    commander.close(Duration.ofSeconds(1));
    publisher.close(Duration.ofSeconds(1));
  }
}
