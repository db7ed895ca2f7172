package io.yardmaster.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A record that could not be used, unchanged but for headers that say why and where it was. */
public final class DeadLetter {
  public static final String REASON_HEADER = "reason";

  /** Holds {@code topic/partition/offset}. */
  public static final String ORIGIN_HEADER = "origin";

  private static final int LONGEST_REASON = 1000;

  private DeadLetter() {}

  public static <K> ProducerRecord<K, byte[]> of(ConsumerRecord<K, byte[]> record, String reason) {
    var letter = new ProducerRecord<>(Topics.DEAD_LETTERS, record.key(), record.value());
    record.headers().forEach(letter.headers()::add);
    String brief = reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
    String origin = record.topic() + "/" + record.partition() + "/" + record.offset();
    letter.headers().add(REASON_HEADER, brief.getBytes(UTF_8));
    letter.headers().add(ORIGIN_HEADER, origin.getBytes(UTF_8));
    return letter;
  }
}
