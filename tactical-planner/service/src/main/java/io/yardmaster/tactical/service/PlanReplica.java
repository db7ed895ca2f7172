package io.yardmaster.tactical.service;

import static java.util.Objects.requireNonNull;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.internal.PublicTopics;
import io.yardmaster.model.validation.Quote;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One member of the coalition that works on batch plans.
 *
 * <p>There is no leader. Each replica reads all notes, works on the oldest open plan, reports its
 * best and adopts the others'. So a plan ends as long as any replica lives, or starts later. One
 * plan at a time on a fixed number of threads leaves the other cores to live planning.
 */
final class PlanReplica implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(PlanReplica.class);
  private static final TopicPartition NOTES = new TopicPartition(Topics.PLANS, 0);
  private static final Duration POLL_WHILE_BUSY = Duration.ofMillis(50);
  private static final Duration POLL_WHILE_IDLE = Duration.ofSeconds(1);
  private static final int SEND_MILLIS = 10_000;

  private final String name = UUID.randomUUID().toString().substring(0, 8);
  private final PlanBoard board = new PlanBoard();
  private final Map<String, Object> connection;
  private final int threads;
  private final Advice advice;
  private final KafkaProducer<String, byte[]> producer;
  private final Thread reader = new Thread(this::readUntilClosed, "batch-plans");
  private volatile @Nullable KafkaConsumer<String, byte[]> reading;
  private volatile boolean caughtUp;
  private volatile boolean closed;
  private long nextOffset;
  private @Nullable PlanSearch search;

  PlanReplica(Map<String, Object> kafka, int threads, Advice advice) {
    this.advice = advice;
    this.threads = threads;
    connection = new HashMap<>(kafka);
    connection.remove(ConsumerConfig.GROUP_ID_CONFIG);
    connection.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    // It also hands a plan's orders over, on a public topic.
    Map<String, Object> settings = PublicTopics.readableByAll(connection);
    settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, SEND_MILLIS);
    settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, SEND_MILLIS);
    settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, SEND_MILLIS);
    producer = KafkaClients.producer(settings);
  }

  void start() {
    reader.setDaemon(true);
    reader.start();
  }

  /** Whether it has read all that was written before it started. */
  boolean isReady() {
    return caughtUp && reader.isAlive();
  }

  PlanBoard board() {
    return board;
  }

  Map<String, Object> connection() {
    return connection;
  }

  static double now() {
    return System.nanoTime() / 1e9;
  }

  static ProducerRecord<String, byte[]> record(PlanNote note) {
    return new ProducerRecord<>(
        NOTES.topic(), NOTES.partition(), note.key(), PlanNote.Envelope.encode(note));
  }

  /**
   * Returns once the records are durable.
   *
   * @throws KafkaException if they may not be
   */
  void send(List<ProducerRecord<String, byte[]>> records) throws InterruptedException {
    List<Future<?>> sent = new ArrayList<>();
    try {
      for (ProducerRecord<String, byte[]> record : records) {
        sent.add(producer.send(record));
        if (sent.size() == 1) {
          sent.get(0).get(); // If Kafka is away, each further record would wait just as long.
        }
      }
      for (var each : sent) {
        each.get();
      }
    } catch (ExecutionException fault) {
      throw new KafkaException(fault.getCause());
    }
  }

  private void readUntilClosed() {
    while (!closed) {
      try (KafkaConsumer<String, byte[]> consumer = KafkaClients.consumer(connection)) {
        reading = consumer;
        Topics.create(connection);
        read(consumer);
      } catch (KafkaException fault) {
        if (!closed) {
          LOG.warnf("Batch plans cannot be read from Kafka, and will be tried again: %s", fault);
          LockSupport.parkNanos(POLL_WHILE_IDLE.toNanos());
        }
      }
    }
    if (search != null) {
      search.stop();
    }
  }

  private void read(KafkaConsumer<String, byte[]> consumer) {
    consumer.assign(List.of(NOTES));
    consumer.seek(NOTES, nextOffset);
    long end = requireNonNull(consumer.endOffsets(List.of(NOTES)).get(NOTES));
    while (!closed) {
      for (ConsumerRecord<String, byte[]> record :
          consumer.poll(caughtUp && search == null ? POLL_WHILE_IDLE : POLL_WHILE_BUSY)) {
        take(record);
        nextOffset = record.offset() + 1;
      }
      if (caughtUp || consumer.position(NOTES) >= end) {
        caughtUp = true;
        steer();
      }
    }
  }

  private void take(ConsumerRecord<String, byte[]> record) {
    try {
      PlanNote note = PlanNote.Envelope.decode(record.value());
      board.take(note, now());
      if (search != null && note instanceof PlanNote.Searched report) {
        search.learnFrom(report);
      }
    } catch (IOException | RuntimeException fault) {
      LOG.warnf("Skipped record %d of %s: %s", record.offset(), NOTES, Quote.of(fault.toString()));
    }
  }

  /** Reports on the search, and moves on to the next plan once its threads have ended. */
  private void steer() {
    PlanStatus due = board.oldestOpen(now()).orElse(null);
    if (search != null) {
      boolean over = due == null || !due.request().id().equals(search.id());
      if (over) {
        search.stop();
      }
      boolean ended = search.hasEnded();
      PlanNote.Searched report = search.dueReport(now());
      if (report != null) {
        // One that is lost is made good by the next.
        var unused = producer.send(record(report));
      }
      search = over && ended ? null : search;
    }
    if (search == null && due != null) {
      double left = board.secondsLeft(due.request().id(), now());
      search = new PlanSearch(due, name, threads, now(), left, advice);
    }
  }

  @Override
  public void close() {
    closed = true;
    KafkaConsumer<String, byte[]> consumer = reading;
    if (consumer != null) {
      consumer.wakeup();
    }
    try {
      reader.join(2 * POLL_WHILE_IDLE.toMillis());
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    }
    producer.close(POLL_WHILE_IDLE);
  }
}
