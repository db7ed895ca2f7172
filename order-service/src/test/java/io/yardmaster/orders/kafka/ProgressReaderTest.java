package io.yardmaster.orders.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class ProgressReaderTest {
  @Test
  void aLogEntryOfALaterReleaseHoldsUpItsPartition() {
    String log = Topics.name(Topic.PROGRESS);
    byte[] site = "yard".getBytes(UTF_8);
    byte[] later = "{\"version\":3,\"message\":{\"type\":\"Progress\"}}".getBytes(UTF_8);
    byte[] readable = Wire.encode(new Message.Progress(9, 0, List.of()));

    // Nothing may be stored or sent, so the reader gets no means to.
    Rewinds rewinds =
        new ProgressReader(null, null, null)
            .read(
                List.of(
                    new ConsumerRecord<>(log, 3, 7, site, later),
                    new ConsumerRecord<>(log, 3, 8, site, readable)));

    assertThat(rewinds.offsets()).isEqualTo(Map.of(new TopicPartition(log, 3), 7L));
  }
}
