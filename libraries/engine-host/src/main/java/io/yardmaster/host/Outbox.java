package io.yardmaster.host;

import io.yardmaster.messaging.DeadLetter;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Wire;
import io.yardmaster.messaging.internal.Partitions;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What one thread has sent and Kafka has yet to confirm. A failed send is a KafkaException. */
final class Outbox {
  private static final Logger LOG = Logger.getLogger(Outbox.class);

  /** Writes all of the records or none, and returns once they are durable. */
  interface Fence extends Consumer<List<ProducerRecord<String, byte[]>>> {}

  private final Producer<String, byte[]> producer;
  private final Producer<String, byte[]> publisher;
  private final int partition;
  private final @Nullable Fence fence;
  private final Queue<Future<RecordMetadata>> unconfirmed = new ArrayDeque<>();
  private final List<ProducerRecord<String, byte[]>> held = new ArrayList<>();

  /** With a fence, messages wait for {@link #awaitDurable}. Without one they leave at once. */
  Outbox(
      Producer<String, byte[]> producer,
      Producer<String, byte[]> publisher,
      int partition,
      @Nullable Fence fence) {
    this.producer = producer;
    this.publisher = publisher;
    this.partition = partition;
    this.fence = fence;
  }

  void send(String site, Message message) {
    ProducerRecord<String, byte[]> record = Partitions.pin(Wire.record(site, message), partition);
    if (fence != null) {
      held.add(record);
    } else if (message.topic() == Topic.PROGRESS || message.topic() == Topic.REPORTS) {
      // Nobody checks these, as the path service checks what a deposed planner proposes.
      throw new IllegalStateException("only a fenced engine may write to " + record.topic());
    } else {
      unconfirmed.add(producer.send(record));
    }
  }

  void refuse(ConsumerRecord<String, byte[]> record, String reason) {
    LOG.warnf("Offset %d of %s is a dead letter: %s", record.offset(), record.topic(), reason);
    unconfirmed.add(publisher.send(DeadLetter.of(record, reason)));
  }

  /** Passes a record on to the partition where its site lives. */
  void forward(ConsumerRecord<String, byte[]> record, int home) {
    unconfirmed.add(
        producer.send(
            new ProducerRecord<>(
                record.topic(), home, record.key(), record.value(), record.headers())));
  }

  void awaitDurable() {
    if (fence != null && !held.isEmpty()) {
      fence.accept(List.copyOf(held));
      held.clear();
    }
    while (!unconfirmed.isEmpty()) {
      KafkaClients.await(unconfirmed.remove());
    }
  }
}
