package io.yardmaster.orders.kafka;

import io.yardmaster.messaging.DeadLetter;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.validation.Quote;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The records of one batch that could not be used. */
final class DeadLetters {
  private static final Logger LOG = Logger.getLogger(DeadLetters.class);

  private record Unusable(ConsumerRecord<byte[], byte[]> record, String reason) {}

  private final List<Unusable> letters = new ArrayList<>();

  void add(ConsumerRecord<byte[], byte[]> record, @Nullable String reason) {
    letters.add(new Unusable(record, String.valueOf(reason)));
  }

  void leaveOut(Predicate<ConsumerRecord<byte[], byte[]>> later) {
    letters.removeIf(letter -> later.test(letter.record()));
  }

  void sendWith(Sender sender) {
    if (letters.isEmpty()) {
      return;
    }
    letters.sort(Comparator.comparingLong(letter -> letter.record().offset()));
    try {
      sender.send(letters.stream().map(each -> DeadLetter.of(each.record, each.reason)).toList());
    } catch (KafkaException failure) {
      requireTooLarge(failure);
      letters.forEach(letter -> sendAlone(letter, sender));
    }
    LOG.warnf(
        "Sent %d record(s) to %s; the first because: %s",
        letters.size(), Topics.DEAD_LETTERS, Quote.printable(letters.get(0).reason()));
  }

  /** A record that the topic will never take must not hold up its partition. */
  private static void sendAlone(Unusable letter, Sender sender) {
    ConsumerRecord<byte[], byte[]> record = letter.record();
    try {
      sender.send(List.of(DeadLetter.of(record, letter.reason())));
    } catch (KafkaException failure) {
      requireTooLarge(failure);
      var origin =
          new ConsumerRecord<byte[], byte[]>(
              record.topic(), record.partition(), record.offset(), null, null);
      sender.send(List.of(DeadLetter.of(origin, "too large to copy: " + letter.reason())));
    }
  }

  private static void requireTooLarge(KafkaException failure) {
    if (!(failure.getCause() instanceof RecordTooLargeException)) {
      throw failure;
    }
  }
}
