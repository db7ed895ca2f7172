package io.yardmaster.benchmarks.recovery;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.site.Site;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;

/** Follows Kafka, to tell when each site was last planned and how many of its orders are done. */
final class Watch implements AutoCloseable {
  /** Together they show that all four engines are at work. */
  private enum Sign {
    ASSIGNED,
    RESERVED,
    REPORTED
  }

  private record Signal(String site, Sign sign) {}

  private final KafkaConsumer<String, byte[]> consumer;
  private final Thread thread = new Thread(this::follow, "watch");
  private final Map<String, Long> delivered = new ConcurrentHashMap<>();
  private final Map<Signal, Long> firstSeen = new HashMap<>();
  private final AtomicLong opened = new AtomicLong();
  private long since = Long.MAX_VALUE;

  Watch(Map<String, Object> kafka) {
    consumer = KafkaClients.consumer(kafka);
    takeAllPartitions();
    thread.setDaemon(true);
    thread.start();
  }

  /** Those that it has already are read on from where they are. */
  private void takeAllPartitions() {
    consumer.assign(
        Stream.of(Topic.PROGRESS, Topic.ASSIGNMENTS)
            .flatMap(topic -> consumer.partitionsFor(Topics.name(topic)).stream())
            .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
            .toList());
  }

  private void follow() {
    try (consumer) {
      while (true) {
        consumer.poll(Duration.ofSeconds(1)).forEach(this::note);
        takeAllPartitions();
      }
    } catch (WakeupException closed) {
      // That is how it is stopped.
    }
  }

  private void note(ConsumerRecord<String, byte[]> record) {
    if (Wire.startsAs(Message.Assignments.class, record.value())) {
      see(record, Sign.ASSIGNED);
    } else if (Wire.startsAs(Message.Progress.class, record.value())) {
      for (Fact fact : ((Message.Progress) Wire.decode(record.value())).facts()) {
        if (fact instanceof Fact.Reserved) {
          see(record, Sign.RESERVED);
        } else if (fact instanceof Fact.OrderOpened) {
          opened.incrementAndGet();
        } else if (fact instanceof Fact.Reported reported) {
          see(record, Sign.REPORTED);
          long ended = reported.reports().stream().filter(Watch::endsOrder).count();
          delivered.merge(record.key(), ended, Long::sum);
        }
      }
    }
  }

  private static boolean endsOrder(Report report) {
    return report.finished() && report.stop() != null && report.stop().endsOrder();
  }

  private synchronized void see(ConsumerRecord<String, byte[]> record, Sign sign) {
    if (record.timestamp() >= since) {
      firstSeen.putIfAbsent(new Signal(record.key(), sign), System.currentTimeMillis());
    }
  }

  /** The orders of all sites that have reached their logs. */
  long opened() {
    return opened.get();
  }

  long delivered(Site site) {
    return delivered.getOrDefault(site.id(), 0L);
  }

  /** Counts only what is sent from this time on. */
  synchronized void lookFrom(long epochMillis) {
    since = epochMillis;
    firstSeen.clear();
  }

  /** Returns when the last of these sites had assignments, an accepted proposal and a report. */
  long awaitPlanning(int sites) throws InterruptedException {
    Waiting.until("every site is planned", () -> seen().size() == sites * Sign.values().length);
    return Collections.max(seen());
  }

  private synchronized List<Long> seen() {
    return List.copyOf(firstSeen.values());
  }

  @Override
  public void close() {
    consumer.wakeup();
  }
}
