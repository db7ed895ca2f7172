package io.yardmaster.host;

import static java.util.Objects.requireNonNull;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A member of an engine's consumer group. It opens a {@link Shard} for each of its partitions,
 * hands each site its new records, and commits those that are settled. When replicas come and go,
 * only the shards that move are stopped.
 */
final class Dispatcher<E extends Engine> implements ConsumerRebalanceListener, AutoCloseable {
  static final String LOG_TOPIC = Topics.name(Topic.PROGRESS);

  private static final Logger LOG = Logger.getLogger(Dispatcher.class);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration FAREWELL = Duration.ofSeconds(3);
  private static final long COMMIT_EVERY_NANOS = 1_000_000_000;
  // The lease: a host that is silent for so long loses its sites.
  private static final int SESSION_MILLIS = 8_000;
  private static final int HEARTBEAT_MILLIS = 1_000;

  private final EngineSpec<E> spec;
  private final Clients clients;
  private final Surveys surveys;
  private final @Nullable KeepAlive keepAlive;
  private final KafkaConsumer<String, byte[]> consumer;
  // The log goes first, since the other messages answer its entries.
  private final List<String> topics = new ArrayList<>();
  private final Map<Integer, Shard<E>> shards = new ConcurrentHashMap<>();
  private final boolean hasLastingName;
  private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
  private long committedAt = System.nanoTime();
  private volatile boolean ready;

  Dispatcher(EngineSpec<E> spec, Map<String, Object> connection) {
    this.spec = spec;
    if (!spec.writesLog()) {
      topics.add(LOG_TOPIC);
    }
    spec.inputs().forEach(input -> topics.add(Topics.name(input)));
    hasLastingName = connection.containsKey(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    consumer = KafkaClients.consumer(groupSettings(connection));
    clients = Clients.open(connection);
    surveys = new Surveys(spec, connection);
    consumer.subscribe(topics, this);
    keepAlive =
        spec.isFenced()
            ? new KeepAlive(
                spec.name(), clients.admin(), () -> shards.values().forEach(Shard::keepAlive))
            : null;
  }

  private Map<String, Object> groupSettings(Map<String, Object> connection) {
    Map<String, Object> settings = new HashMap<>();
    settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, SESSION_MILLIS);
    settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, HEARTBEAT_MILLIS);
    settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000);
    settings.putAll(connection);
    settings.put(ConsumerConfig.GROUP_ID_CONFIG, spec.group());
    settings.put(
        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, PartitionDealer.class.getName());
    return settings;
  }

  Map<String, SiteRunner<E>> sites() {
    Map<String, SiteRunner<E>> sites = new HashMap<>();
    for (Shard<E> shard : shards.values()) {
      for (var site : shard.sites().entrySet()) {
        if (!site.getValue().isStray()) {
          sites.put(site.getKey(), site.getValue());
        }
      }
    }
    return sites;
  }

  boolean isAlive() {
    return shards.values().stream()
        .flatMap(shard -> shard.sites().values().stream())
        .allMatch(SiteRunner::isAlive);
  }

  @Nullable SiteRunner<E> site(String id) {
    return shards.values().stream()
        .map(shard -> shard.sites().get(id))
        .filter(runner -> runner != null && !runner.isStray())
        .findAny()
        .orElse(null);
  }

  boolean isReady() {
    return ready;
  }

  void poll() {
    ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
    topics.forEach(topic -> records.records(topic).forEach(this::dispatch));
    shards.values().forEach(Shard::tend);
    throttle();
    if (System.nanoTime() - committedAt > COMMIT_EVERY_NANOS) {
      commit();
    }
  }

  private void dispatch(ConsumerRecord<String, byte[]> record) {
    Shard<E> shard = shardOf(record.partition());
    shard.backlog().add(record);
    if (record.key() == null) {
      Outbox outbox = shard.newOutbox();
      outbox.refuse(record, "the record has no key, which must be the site's id");
      outbox.awaitDurable();
    } else if (!spec.ignores(record.value())) {
      shard.runnerOf(record.key()).post(record);
      return;
    }
    shard.backlog().settle(record);
  }

  private Shard<E> shardOf(int partition) {
    return requireNonNull(shards.get(partition));
  }

  private void throttle() {
    List<TopicPartition> held = new ArrayList<>();
    List<TopicPartition> flowing = new ArrayList<>();
    for (TopicPartition partition : consumer.assignment()) {
      (shardOf(partition.partition()).backlog().isFull(partition) ? held : flowing).add(partition);
    }
    consumer.pause(held);
    consumer.resume(flowing);
  }

  private void commit() {
    committedAt = System.nanoTime();
    Map<TopicPartition, OffsetAndMetadata> offsets = committable(shards.values());
    if (!offsets.equals(committed)) {
      consumer.commitAsync(offsets, (done, fault) -> committed = fault == null ? done : Map.of());
    }
  }

  private Map<TopicPartition, OffsetAndMetadata> committable(Collection<Shard<E>> some) {
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    some.forEach(shard -> offsets.putAll(shard.backlog().committable()));
    return offsets;
  }

  /** Kafka names only the partitions that are new here. */
  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> given) {
    long dealtAt = System.nanoTime();
    int partitions = consumer.partitionsFor(LOG_TOPIC).size();
    List<Integer> numbers = numbersOf(given);
    List<Long> ends =
        Threads.sideBySide(
            spec.name(), numbers, partition -> open(partition).recover(partitions, dealtAt));
    for (int index = 0; index < numbers.size() && !spec.writesLog(); index++) {
      consumer.seek(new TopicPartition(LOG_TOPIC, numbers.get(index)), ends.get(index));
    }
    if (hasLastingName && !ready) {
      // It has stepped into a namesake's place without a deal. If that one died between the two
      // deals of a move, nobody else would ask for the second.
      consumer.enforceRebalance("it may have replaced a member that was handing over");
    }
    ready = true;
  }

  private static List<Integer> numbersOf(Collection<TopicPartition> some) {
    return some.stream().map(TopicPartition::partition).distinct().toList();
  }

  private Shard<E> open(int partition) {
    Shard<E> shard = new Shard<>(spec, clients, surveys, partition);
    shards.put(partition, shard);
    return shard;
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> taken) {
    handOver(numbersOf(taken));
  }

  private void handOver(List<Integer> numbers) {
    List<Shard<E>> stopped = stop(numbers);
    try {
      consumer.commitSync(committable(stopped), FAREWELL);
    } catch (KafkaException e) {
      LOG.debugf(e, "%s could not commit, so some records will come again", spec.name());
    }
  }

  @Override
  public void onPartitionsLost(Collection<TopicPartition> taken) {
    ready = false;
    stop(numbersOf(taken));
  }

  private List<Shard<E>> stop(List<Integer> numbers) {
    List<Shard<E>> leaving = numbers.stream().map(shards::get).filter(Objects::nonNull).toList();
    List<SiteRunner<E>> runners =
        leaving.stream().flatMap(shard -> shard.sites().values().stream()).toList();
    runners.forEach(SiteRunner::stop);
    Threads.awaitEnd(runners.stream().map(SiteRunner::thread).toList(), FAREWELL);
    leaving.forEach(Shard::close);
    numbers.forEach(shards::remove);
    return leaving;
  }

  @Override
  public void close() {
    ready = false;
    if (keepAlive != null) {
      keepAlive.close();
    }
    try {
      handOver(List.copyOf(shards.keySet()));
      consumer.close(CloseOptions.timeout(FAREWELL));
    } finally {
      clients.close(FAREWELL);
    }
  }
}
