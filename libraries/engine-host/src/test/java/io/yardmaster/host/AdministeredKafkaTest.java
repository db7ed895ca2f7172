package io.yardmaster.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.yardmaster.embedded.LocalKafka;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.FencedWriter;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.messaging.internal.Partitions;
import io.yardmaster.messaging.internal.SiteFault;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.path.Pace;
import io.yardmaster.path.PathEngine;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The path engine on a broker that is run as hosted ones are: it caps the settings of topics,
 * forgets idle writers, and gains partitions. Each test begins with new topics of one partition.
 */
class AdministeredKafkaTest {
  private static final int GROWN = 3;
  private static final int EXPIRY_MILLIS = 6000;
  private static final String LOG = Topics.name(Topic.PROGRESS);
  private static final AtomicInteger RUNS = new AtomicInteger();

  @AutoClose private static LocalKafka kafka;

  @AutoClose private Admin admin;
  @AutoClose private Producer<String, byte[]> producer;
  private final AtomicInteger serial = new AtomicInteger();
  private final String name = "path-" + RUNS.incrementAndGet();

  /** The broker makes it by reflection. */
  public static final class Caps implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata topic) {
      Map<String, String> settings = topic.configs();
      if (Integer.parseInt(settings.getOrDefault("max.message.bytes", "0")) > 8 << 20
          || Long.parseLong(settings.getOrDefault("segment.ms", "14400000")) < 14_400_000) {
        throw new PolicyViolationException("not on this plan");
      }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  @BeforeAll
  static void startKafka(@TempDir Path folder) throws IOException {
    Awaitility.setDefaultTimeout(Duration.ofMinutes(1));
    kafka =
        LocalKafka.start(
            folder,
            Loopback.freePort(),
            settings -> {
              settings.setProperty("create.topic.policy.class.name", Caps.class.getName());
              settings.setProperty("transactional.id.expiration.ms", "" + EXPIRY_MILLIS);
              settings.setProperty(
                  "transaction.remove.expired.transaction.cleanup.interval.ms", "200");
            });
  }

  @BeforeEach
  void makeTopics() {
    admin = Admin.create(kafka.connection());
    KafkaClients.await(admin.deleteTopics(KafkaClients.await(admin.listTopics().names())).all());
    await().until(() -> KafkaClients.await(admin.listTopics().names()).isEmpty());
    Topics.create(kafka.connection());
    producer = KafkaClients.producer(kafka.connection());
  }

  @Test
  void aTopicThatIsRefusedIsMadeMoreModestlyButKeepsItsRecords() {
    var log = new ConfigResource(ConfigResource.Type.TOPIC, LOG);
    Config settings = KafkaClients.await(admin.describeConfigs(List.of(log)).all()).get(log);

    assertThat(settings.get("max.message.bytes").value()).isEqualTo("8388608");
    assertThat(settings.get("retention.ms").value()).isEqualTo("-1");
  }

  @Test
  void aSiteKeepsItsPlaceWhileTopicsGrowOneByOneAndAfterARestart() {
    String old = siteHashedTo(1, "old");
    String fresh = siteHashedTo(2, "fresh");
    send(open(old), 0);
    try (EngineHost<PathEngine> host = start(new LogLimits(1, Duration.ZERO))) {
      for (Topic topic : Topic.values()) {
        grow(topic);
        send(order(old), 0);
        awaitOrders(host, old, serial.get());
      }
      // These go where their hash points to.
      send(open(fresh), 2);
      send(open(old), 1);
      send(order(old), 1);
      awaitOrders(host, old, serial.get());
      awaitOrders(host, fresh, 0);
      assertThat(host.sites().values()).containsExactly(SiteStatus.RUNNING, SiteStatus.RUNNING);

      var read = Map.of(new TopicPartition(LOG, 0), new OffsetAndMetadata(Integer.MAX_VALUE));
      KafkaClients.await(admin.alterConsumerGroupOffsets(Topics.PROJECTION_GROUP, read).all());
      await("the log is cut")
          .until(
              () -> {
                Incident padding = new Incident.Withdraw(0, "x".repeat(2000));
                send(Wire.record(old, new Message.RaiseIncident(padding)), 0);
                return recordsIn(LOG).stream()
                    .noneMatch(entry -> entry.partition() == 0 && entry.offset() == 0);
              });
    }
    try (EngineHost<PathEngine> host = start(LogLimits.DEFAULT)) {
      awaitOrders(host, old, serial.get());
    }
    assertThat(recordsIn(LOG))
        .allMatch(entry -> entry.partition() == (old.equals(entry.key()) ? 0 : 2));
    assertThat(recordsIn(Topics.DEAD_LETTERS)).isEmpty();
  }

  @Test
  void aLogThatWasCarriedOnInAnotherPartitionRunsOnlyThereOrElseFails() {
    String whole = siteHashedTo(1, "whole");
    String torn = siteHashedTo(1, "torn");
    PathEngine writer = new PathEngine(Pace::live);
    List<Message> entries = new ArrayList<>();
    writer.receive(0, Wire.decode(open(whole).value()), entries::add);
    writer.receive(0, Wire.decode(order(whole).value()), entries::add);
    writer.checkpoint(0, entries::add);
    Stream.of(Topic.values()).forEach(this::grow);
    List.of(whole, torn).forEach(site -> send(Wire.record(site, entries.get(0)), 0));
    send(Wire.record(torn, entries.get(1)), 1);
    send(Wire.record(whole, entries.get(2)), 1);

    try (EngineHost<PathEngine> host = start(LogLimits.DEFAULT)) {
      send(order(whole), 0);
      awaitOrders(host, whole, 2);
      await().until(() -> host.sites().get(torn) == SiteStatus.FAILED);
      await()
          .until(() -> faultOf(torn).filter(fault -> fault.cause().contains("jumps")).isPresent());
    }
    assertThat(recordsIn(LOG)).filteredOn(entry -> entry.partition() == 0).hasSize(2);
  }

  @Test
  void aCommandForASiteWithoutALogIsADeadLetterAndTheSiteFailsUntilItIsOpened() {
    try (EngineHost<PathEngine> host = start(LogLimits.DEFAULT)) {
      send(order("lost"), 0);
      await().until(() -> faultOf("lost").filter(fault -> !fault.isOpen()).isPresent());
      assertThat(host.sites()).containsEntry("lost", SiteStatus.FAILED);
      assertThat(recordsIn(Topics.DEAD_LETTERS))
          .map(letter -> new String(letter.headers().lastHeader("reason").value(), UTF_8))
          .containsExactly("site \"lost\" is not open, since Kafka has no log of it");

      send(open("lost"), 0);
      await().until(() -> faultOf("lost").isEmpty());
      assertThat(host.sites()).containsEntry("lost", SiteStatus.RUNNING);
    }
  }

  @Test
  void anIdleWriterIsNotForgotten() {
    send(open("idle"), 0);
    try (EngineHost<PathEngine> host = start(LogLimits.DEFAULT)) {
      awaitOrders(host, "idle", 0);
      PathEngine engine = host.ask("idle", (path, now) -> path).orElseThrow().join();
      await("its last rounds are over").until(() -> ask(host, "idle", PathEngine::nextDue) > 1e9);
      new FencedWriter(kafka.connection(), "neglected", 0).close();
      await("a writer that was opened later is forgotten")
          .until(
              () ->
                  KafkaClients.await(admin.listTransactions().all()).stream()
                      .noneMatch(writer -> writer.transactionalId().contains("neglected")));

      send(order("idle"), 0);
      await().until(() -> recordsIn(LOG).stream().anyMatch(entry -> mentions(entry, "order-1")));
      assertThat(host.ask("idle", (path, now) -> path).orElseThrow().join()).isSameAs(engine);
    }
  }

  private static boolean mentions(ConsumerRecord<String, byte[]> record, String text) {
    return new String(record.value(), UTF_8).contains(text);
  }

  private EngineHost<PathEngine> start(LogLimits limits) {
    Map<String, Object> connection = new HashMap<>(kafka.connection());
    connection.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 200);
    var host =
        new EngineHost<>(
            EngineSpec.of(name, speed -> new PathEngine(Pace::live))
                .reading(Topic.COMMANDS, Topic.REPORTS)
                .writingLog(limits),
            connection);
    host.start();
    return host;
  }

  private void grow(Topic topic) {
    var more = Map.of(Topics.name(topic), NewPartitions.increaseTo(GROWN));
    KafkaClients.await(admin.createPartitions(more).all());
  }

  private static String siteHashedTo(int partition, String prefix) {
    return Stream.iterate(prefix, id -> id + "+")
        .filter(id -> Topics.partitionOf(id, GROWN) == partition)
        .findFirst()
        .orElseThrow();
  }

  private static ProducerRecord<String, byte[]> open(String id) {
    Site site = new Site(id, Spacing.CLEAR, List.of(Node.at("a", 0, 0)), List.of(), List.of());
    return Wire.record(
        id, new Message.OpenSite(site, new SiteClock(0, System.currentTimeMillis(), 100)));
  }

  private ProducerRecord<String, byte[]> order(String site) {
    int number = serial.incrementAndGet();
    Order order = Order.named("order-" + number).release(864_000).visit(Stop.at("a")).build();
    return Wire.record(site, new Message.SubmitOrders(List.of(order), number));
  }

  private void send(ProducerRecord<String, byte[]> record, int partition) {
    KafkaClients.await(producer.send(Partitions.pin(record, partition)));
  }

  private static void awaitOrders(EngineHost<PathEngine> host, String site, int count) {
    await()
        .ignoreExceptions()
        .until(
            () ->
                ask(host, site, path -> path.replica().state().snapshot().orders().size())
                    == count);
  }

  private static <T> T ask(EngineHost<PathEngine> host, String site, Function<PathEngine, T> what) {
    return host.ask(site, (path, now) -> what.apply(path)).orElseThrow().join();
  }

  private static Optional<SiteFault> faultOf(String site) {
    return recordsIn(SiteFault.PARTITION.topic()).stream()
        .filter(notice -> notice.key().endsWith("/" + site))
        .reduce((earlier, later) -> later)
        .map(ConsumerRecord::value)
        .map(SiteFault::decode);
  }

  private static List<ConsumerRecord<String, byte[]>> recordsIn(String topic) {
    List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
    StoredRecords.read(kafka.connection(), topic, records::add);
    return records;
  }
}
