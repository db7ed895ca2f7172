package io.yardmaster.host;

import io.yardmaster.messaging.DeadLetter;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Message;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;

/** What one thread has sent and Kafka has yet to confirm. A failed send is a KafkaException. */
final class Outbox {
  private static final Logger LOG = Logger.getLogger(Outbox.class);

  private final Producer<String, byte[]> producer;
  private final Queue<Future<RecordMetadata>> unconfirmed = new ArrayDeque<>();

  Outbox(Producer<String, byte[]> producer) {
    this.producer = producer;
  }

  /** A send that timed out might still be written later, behind a replay. So none times out. */
  static Producer<String, byte[]> producer(Map<String, Object> connection) {
    Map<String, Object> settings = new HashMap<>(connection);
    settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE);
    return KafkaClients.producer(settings);
  }

  void send(String site, Message message) {
    ProducerRecord<String, byte[]> record = Wire.record(site, message);
    if (message instanceof Message.Progress) {
      // An entry that followed a failed one would leave a gap in the log for ever.
      awaitDurable();
    }
    unconfirmed.add(producer.send(record));
  }

  void refuse(ConsumerRecord<String, byte[]> record, String reason) {
    LOG.warnf("Offset %d of %s is a dead letter: %s", record.offset(), record.topic(), reason);
    unconfirmed.add(producer.send(DeadLetter.of(record, reason)));
  }

  void awaitDurable() {
    try {
      while (!unconfirmed.isEmpty()) {
        unconfirmed.remove().get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }
}
