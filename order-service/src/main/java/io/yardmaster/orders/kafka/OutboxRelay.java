package io.yardmaster.orders.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.yardmaster.orders.store.Outbox;
import io.yardmaster.orders.work.Task;
import java.time.Duration;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Moves the outbox to Kafka. */
final class OutboxRelay implements Task {
  private static final Duration SWEEP = Duration.ofSeconds(1);

  private final Outbox outbox;
  private final Sender sender;

  OutboxRelay(Outbox outbox, Sender sender) {
    this.outbox = outbox;
    this.sender = sender;
  }

  @Override
  public void step() throws InterruptedException {
    outbox
        .sendOldest(letters -> sender.send(letters.stream().map(OutboxRelay::record).toList()))
        .await()
        .indefinitely();
    outbox.awaitLetters(SWEEP);
  }

  private static ProducerRecord<byte[], byte[]> record(Outbox.Letter letter) {
    return new ProducerRecord<>(
        letter.topic(), letter.site().getBytes(UTF_8), letter.value().getBytes(UTF_8));
  }
}
