package io.yardmaster.orders.kafka;

import io.yardmaster.orders.store.Outbox;
import io.yardmaster.orders.work.Task;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** Moves the outbox to Kafka. */
final class OutboxRelay implements Task {
  private static final Duration SWEEP = Duration.ofSeconds(1);

  private final Outbox outbox;
  private final Placement placement;
  private final Sender sender;

  OutboxRelay(Outbox outbox, Placement placement, Sender sender) {
    this.outbox = outbox;
    this.placement = placement;
    this.sender = sender;
  }

  @Override
  public void step() throws InterruptedException {
    outbox.sendOldest(this::send).await().indefinitely();
    outbox.awaitMail(SWEEP);
  }

  private void send(List<ProducerRecord<byte[], byte[]>> records) {
    try {
      sender.send(placement.pin(records));
    } catch (KafkaException failure) {
      placement.forget();
      throw failure;
    }
  }
}
