package io.yardmaster.orders.kafka;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.internal.SiteFault;
import io.yardmaster.model.BadInputException;
import io.yardmaster.orders.internal.SiteFaults;
import io.yardmaster.orders.work.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Follows the services' notices of failed sites. Every replica reads all of them. */
final class FaultReader implements Task {
  private static final Logger LOG = Logger.getLogger(FaultReader.class);
  private static final Duration POLL = Duration.ofMillis(250);

  private final KafkaConsumer<String, byte[]> consumer;
  private final SiteFaults faults;

  FaultReader(Map<String, Object> connection, SiteFaults faults) {
    this.faults = faults;
    Map<String, Object> settings = new HashMap<>(connection);
    settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
    settings.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    consumer = KafkaClients.consumer(settings);
    consumer.assign(List.of(SiteFault.PARTITION));
  }

  @Override
  public void step() {
    for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
      try {
        faults.note(String.valueOf(record.key()), noticeIn(record));
      } catch (BadInputException fault) {
        LOG.warnf(
            "Offset %d of %s is skipped: %s", record.offset(), record.topic(), fault.getMessage());
      }
    }
  }

  private static SiteFaults.@Nullable Notice noticeIn(ConsumerRecord<String, byte[]> record) {
    return record.value() == null
        ? null
        : new SiteFaults.Notice(
            SiteFault.decode(record.value()), Instant.ofEpochMilli(record.timestamp()));
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
