package io.yardmaster.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A member of an engine's consumer group. It starts a {@link SiteRunner} for each site in its
 * partitions, hands it that site's new records, and commits those that are settled.
 */
final class Dispatcher<E extends Engine> implements ConsumerRebalanceListener, AutoCloseable {
  static final String LOG_TOPIC = Topics.name(Topic.PROGRESS);

  private static final Logger LOG = Logger.getLogger(Dispatcher.class);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration FAREWELL = Duration.ofSeconds(3);
  private static final long COMMIT_EVERY_NANOS = 1_000_000_000;

  private final EngineSpec<E> spec;
  private final Map<String, Object> connection;
  private final KafkaConsumer<String, byte[]> consumer;
  private final Producer<String, byte[]> producer;
  private final List<String> inputs;
  private final Map<String, SiteRunner<E>> sites = new ConcurrentHashMap<>();
  // Where each assigned partition of the log ended when it was assigned.
  private final Map<TopicPartition, Long> storedUntil = new HashMap<>();
  private Backlog backlog = new Backlog();
  private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
  private long committedAt = System.nanoTime();
  private int partitions;
  private boolean assigned;
  private volatile boolean ready;

  Dispatcher(EngineSpec<E> spec, Map<String, Object> connection) {
    this.spec = spec;
    this.connection = connection;
    inputs = spec.inputs().stream().map(Topics::name).toList();
    consumer = KafkaClients.consumer(groupSettings());
    producer = Outbox.producer(connection);
    consumer.subscribe(Stream.concat(Stream.of(LOG_TOPIC), inputs.stream()).toList(), this);
  }

  private Map<String, Object> groupSettings() {
    Map<String, Object> settings = new HashMap<>();
    settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
    settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 2_000);
    settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000);
    settings.putAll(connection);
    settings.put(ConsumerConfig.GROUP_ID_CONFIG, "yardmaster." + spec.name());
    // It gives one member the same partition of every topic, and so all that concerns a site.
    settings.put(
        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, RangeAssignor.class.getName());
    return settings;
  }

  Map<String, SiteRunner<E>> sites() {
    return sites;
  }

  boolean isReady() {
    return ready;
  }

  void poll() {
    ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
    // The log goes first, since the other messages answer its entries.
    records.records(LOG_TOPIC).forEach(this::dispatch);
    inputs.forEach(topic -> records.records(topic).forEach(this::dispatch));
    ready = assigned && (ready || storedUntil.keySet().stream().allMatch(this::isScanned));
    throttle();
    if (System.nanoTime() - committedAt > COMMIT_EVERY_NANOS) {
      commit();
    }
  }

  private boolean isScanned(TopicPartition log) {
    return consumer.position(log) >= storedUntil.getOrDefault(log, 0L);
  }

  private void dispatch(ConsumerRecord<String, byte[]> record) {
    TopicPartition log = new TopicPartition(LOG_TOPIC, record.partition());
    boolean ofLog = record.topic().equals(LOG_TOPIC);
    // A runner reads its stored log by itself. Here that only shows which sites there are.
    boolean known =
        ofLog && (spec.writesLog() || record.offset() < storedUntil.getOrDefault(log, 0L));
    String fault = faultOfKey(record);
    backlog.add(record);
    if (fault == null) {
      SiteRunner<E> runner = sites.computeIfAbsent(record.key(), site -> launch(site, log));
      if (!known && !spec.ignores(record.value())) {
        runner.post(record);
        return;
      }
    } else if (!known) {
      Outbox outbox = new Outbox(producer);
      outbox.refuse(record, fault);
      outbox.awaitDurable();
    }
    backlog.settle(record);
  }

  private @Nullable String faultOfKey(ConsumerRecord<String, byte[]> record) {
    if (record.key() == null) {
      return "the record has no key, which must be the site's id";
    }
    int home = Utils.toPositive(Utils.murmur2(record.key().getBytes(UTF_8))) % partitions;
    return home == record.partition()
        ? null
        : "the murmur2 hash of its key puts the record in partition " + home;
  }

  private SiteRunner<E> launch(String site, TopicPartition log) {
    var runner =
        new SiteRunner<>(
            site, spec, reader -> StoredRecords.read(connection, log, reader), producer, backlog);
    runner.start();
    return runner;
  }

  private void throttle() {
    List<TopicPartition> held = new ArrayList<>();
    List<TopicPartition> flowing = new ArrayList<>();
    for (TopicPartition partition : consumer.assignment()) {
      boolean ownEcho = ready && spec.writesLog() && partition.topic().equals(LOG_TOPIC);
      (ownEcho || backlog.isFull(partition) ? held : flowing).add(partition);
    }
    consumer.pause(held);
    consumer.resume(flowing);
  }

  private void commit() {
    committedAt = System.nanoTime();
    Map<TopicPartition, OffsetAndMetadata> offsets = committable();
    if (!offsets.equals(committed)) {
      consumer.commitAsync(offsets, (done, fault) -> committed = fault == null ? done : Map.of());
    }
  }

  private Map<TopicPartition, OffsetAndMetadata> committable() {
    Map<TopicPartition, OffsetAndMetadata> offsets = backlog.committable();
    offsets.keySet().removeIf(partition -> spec.writesLog() && partition.topic().equals(LOG_TOPIC));
    return offsets;
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> given) {
    partitions = consumer.partitionsFor(LOG_TOPIC).size();
    for (String topic : inputs) {
      if (consumer.partitionsFor(topic).size() != partitions) {
        throw new KafkaException(topic + " must have as many partitions as " + LOG_TOPIC);
      }
    }
    List<TopicPartition> logs = given.stream().filter(p -> p.topic().equals(LOG_TOPIC)).toList();
    if (!logs.isEmpty()) {
      storedUntil.putAll(consumer.endOffsets(logs));
      consumer.seekToBeginning(logs);
    }
    assigned = true;
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> taken) {
    stopSites();
    try {
      consumer.commitSync(committable(), FAREWELL);
    } catch (KafkaException e) {
      LOG.debugf(e, "%s could not commit, so some records will come again", spec.name());
    }
    forget();
  }

  @Override
  public void onPartitionsLost(Collection<TopicPartition> taken) {
    stopSites();
    forget();
  }

  private void stopSites() {
    ready = false;
    sites.values().forEach(SiteRunner::stop);
    sites.values().forEach(SiteRunner::awaitEnd);
    sites.clear();
  }

  private void forget() {
    assigned = false;
    storedUntil.clear();
    backlog = new Backlog();
  }

  @Override
  public void close() {
    try {
      onPartitionsRevoked(List.of());
      consumer.close(CloseOptions.timeout(FAREWELL));
    } finally {
      producer.close(FAREWELL);
    }
  }
}
