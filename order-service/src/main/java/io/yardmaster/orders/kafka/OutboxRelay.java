package io.yardmaster.orders.kafka;

import io.yardmaster.orders.store.Outbox;
import io.yardmaster.orders.work.Task;
import java.time.Duration;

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
    outbox.sendOldest(sender::send).await().indefinitely();
    outbox.awaitMail(SWEEP);
  }
}
