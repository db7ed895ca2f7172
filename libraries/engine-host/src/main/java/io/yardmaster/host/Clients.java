package io.yardmaster.host;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.internal.PublicTopics;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;

/**
 * The Kafka clients that all sites of a host share, and the settings for further ones.
 *
 * @param publisher writes what other people's programs may read
 * @param notifier sends in sequence what no site should wait for
 */
record Clients(
    Map<String, Object> connection,
    Producer<String, byte[]> producer,
    Producer<String, byte[]> publisher,
    Admin admin,
    ExecutorService notifier) {
  static Clients open(Map<String, Object> connection) {
    Admin admin = Admin.create(connection);
    Producer<String, byte[]> producer = null;
    try {
      producer = KafkaClients.producer(connection);
      var publisher = KafkaClients.producer(PublicTopics.readableByAll(connection));
      return new Clients(
          connection, producer, publisher, admin, Executors.newSingleThreadExecutor());
    } catch (KafkaException e) {
      admin.close(Duration.ZERO);
      if (producer != null) {
        producer.close(Duration.ZERO);
      }
      throw e;
    }
  }

  void close(Duration grace) {
    notifier.shutdown();
    admin.close(Duration.ZERO);
    producer.close(grace);
    publisher.close(grace);
  }
}
