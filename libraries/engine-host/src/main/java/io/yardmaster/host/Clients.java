package io.yardmaster.host;

import io.yardmaster.messaging.KafkaClients;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;

/** The Kafka clients that all sites of a host share, and the settings for further ones. */
record Clients(Map<String, Object> connection, Producer<String, byte[]> producer, Admin admin) {
  static Clients open(Map<String, Object> connection) {
    Admin admin = Admin.create(connection);
    try {
      return new Clients(connection, KafkaClients.producer(connection), admin);
    } catch (KafkaException e) {
      admin.close(Duration.ZERO);
      throw e;
    }
  }

  void close(Duration grace) {
    admin.close(Duration.ZERO);
    producer.close(grace);
  }
}
