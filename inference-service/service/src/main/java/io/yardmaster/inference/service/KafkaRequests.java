package io.yardmaster.inference.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.internal.PublicTopics;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Learned assignment over Kafka. It takes a batch's worth of requests, and commits them once their
 * replies are durable. So each is answered at least once, and a backlog waits in Kafka.
 */
@Singleton
final class KafkaRequests {
  private static final Logger LOG = Logger.getLogger(KafkaRequests.class);
  private static final String GROUP = "yardmaster.inference-service";
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final List<String> OWN_HEADERS = List.of("status", "content-type");

  private final Requests requests;
  private final InferenceConfig config;
  private final Map<String, Object> connection;
  private final Thread reader = new Thread(this::readUntilClosed, "inference-requests");
  private volatile @Nullable KafkaConsumer<String, byte[]> reading;
  private volatile boolean closed;

  KafkaRequests(
      Requests requests,
      InferenceConfig config,
      @Identifier("default-kafka-broker") Map<String, Object> kafka) {
    this.requests = requests;
    this.config = config;
    connection = kafka;
  }

  void start(@Observes StartupEvent event) {
    if (config.kafka()) {
      reader.setDaemon(true);
      reader.start();
    }
  }

  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    closed = true;
    KafkaConsumer<String, byte[]> consumer = reading;
    if (consumer != null) {
      consumer.wakeup();
    }
    reader.join(2 * PAUSE.toMillis());
  }

  private void readUntilClosed() {
    Map<String, Object> settings = new HashMap<>(connection);
    settings.put(ConsumerConfig.GROUP_ID_CONFIG, GROUP);
    settings.put(
        ConsumerConfig.MAX_POLL_RECORDS_CONFIG, Math.min(config.batchSize(), config.queueSize()));
    while (!closed) {
      try (KafkaConsumer<String, byte[]> consumer = KafkaClients.consumer(settings);
          KafkaProducer<String, byte[]> producer =
              KafkaClients.producer(PublicTopics.readableByAll(connection))) {
        reading = consumer;
        Topics.create(connection);
        consumer.subscribe(List.of(Topics.INFERENCE_REQUESTS));
        while (!closed) {
          ConsumerRecords<String, byte[]> records = consumer.poll(PAUSE);
          if (!records.isEmpty()) {
            answer(records, producer);
            consumer.commitSync();
          }
        }
      } catch (KafkaException | ExecutionException fault) {
        if (!closed) {
          LOG.warnf("Requests cannot be taken from Kafka, and will be tried again: %s", fault);
          LockSupport.parkNanos(PAUSE.toNanos());
        }
      } catch (InterruptedException interrupt) {
        return;
      }
    }
  }

  private void answer(
      ConsumerRecords<String, byte[]> records, KafkaProducer<String, byte[]> producer)
      throws ExecutionException, InterruptedException {
    Map<ConsumerRecord<String, byte[]>, CompletableFuture<Reply>> replies = new LinkedHashMap<>();
    for (ConsumerRecord<String, byte[]> record : records) {
      byte[] problem = Objects.requireNonNullElse(record.value(), new byte[0]);
      replies.put(record, requests.answer(problem, name -> header(record, name)));
    }
    List<Future<?>> sent = new ArrayList<>();
    for (var entry : replies.entrySet()) {
      Reply reply = entry.getValue().get();
      if (closed) {
        // Stopping cancels requests. Left uncommitted, they go to the next process.
        throw new InterruptedException();
      }
      sent.add(producer.send(recordOf(reply, entry.getKey())));
    }
    for (var each : sent) {
      each.get();
    }
  }

  private static @Nullable String header(ConsumerRecord<String, byte[]> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
  }

  /** It has the request's key and headers, by which an asker knows it. */
  private static ProducerRecord<String, byte[]> recordOf(
      Reply reply, ConsumerRecord<String, byte[]> request) {
    var record =
        new ProducerRecord<>(
            Topics.INFERENCE_REPLIES, request.key(), reply.body().toString().getBytes(UTF_8));
    for (Header header : request.headers()) {
      if (!OWN_HEADERS.contains(header.key())) {
        record.headers().add(header);
      }
    }
    record.headers().add("status", String.valueOf(reply.status()).getBytes(UTF_8));
    record.headers().add("content-type", reply.contentType().getBytes(UTF_8));
    return record;
  }
}
