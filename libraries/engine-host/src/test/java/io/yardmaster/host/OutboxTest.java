package io.yardmaster.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.model.message.Message;
import java.util.List;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class OutboxTest {
  @Test
  void withoutAFenceAnEngineMayProposeButNeitherReportNorLog() {
    var producer =
        new MockProducer<>(true, null, new StringSerializer(), new ByteArraySerializer());
    Outbox outbox = new Outbox(producer, producer, 0, null);

    outbox.send("plant", new Message.Proposal(1, 0, List.of()));
    for (Message message :
        List.of(new Message.Reports(List.of(), List.of()), new Message.Progress(1, 0, List.of()))) {
      assertThatThrownBy(() -> outbox.send("plant", message)).hasMessageContaining("fenced");
    }

    assertThat(producer.history())
        .map(ProducerRecord::topic)
        .containsExactly("yardmaster.proposals");
  }
}
