package io.yardmaster.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.yardmaster.embedded.LocalKafka;
import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.DeadLetter;
import io.yardmaster.messaging.FencedWriter;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.generate.Warehouse;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.model.site.Spacing;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class EngineHostTest {
  private static final int SMALL_LIMIT = 100_000;
  private static final AtomicBoolean BROKEN = new AtomicBoolean();
  private static final EngineSpec<Scribe> SCRIBE =
      EngineSpec.of("scribe", speed -> new Scribe())
          .reading(Topic.COMMANDS)
          .writingLog(LogLimits.DEFAULT);

  private static LocalKafka kafka;
  private static Producer<String, byte[]> producer;

  /** Logs each new withdrawal once, as soon as its time has come. */
  private static final class Scribe implements Engine {
    final List<String> logged = new ArrayList<>();
    final Queue<Incident.Withdraw> waiting = new ArrayDeque<>();
    long sequence;

    @Override
    public void receive(double now, Message message, Consumer<Message> out) {
      if (message instanceof Message.Progress entry) {
        sequence = entry.sequence();
        logged.addAll(namesIn(entry));
      } else if (message instanceof Message.OpenSite open && sequence == 0) {
        write(now, new Fact.ClockSet(open.clock()), out);
      } else if (message instanceof Message.RaiseIncident raised) {
        Incident.Withdraw withdrawal = (Incident.Withdraw) raised.incident();
        if (withdrawal.order().equals("poison")) {
          sequence += 10;
          throw new IllegalStateException("cannot take poison");
        } else if (withdrawal.order().equals("huge")) {
          String reason = "x".repeat(SMALL_LIMIT);
          write(now, new Fact.IncidentRefused(withdrawal, reason), out);
        } else {
          waiting.add(withdrawal);
        }
      }
    }

    @Override
    public void advance(double now, Consumer<Message> out) {
      Incident.Withdraw next = waiting.remove();
      if (next.order().equals("fragile") && BROKEN.get()) {
        throw new IllegalStateException("broken");
      }
      if (!logged.contains(next.order())) {
        logged.add(next.order());
        write(now, new Fact.IncidentApplied(next), out);
      }
    }

    @Override
    public double nextDue() {
      return waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.element().at();
    }

    private void write(double now, Fact fact, Consumer<Message> out) {
      out.accept(new Message.Progress(++sequence, now, List.of(fact)));
    }
  }

  @BeforeAll
  static void startKafka(@TempDir Path folder) throws Exception {
    Awaitility.setDefaultTimeout(Duration.ofMinutes(1));
    kafka =
        LocalKafka.start(
            folder, Loopback.freePort(), settings -> settings.setProperty("num.partitions", "2"));
    Topics.create(kafka.connection());
    producer = KafkaClients.producer(kafka.connection());
  }

  @AfterAll
  static void stopKafka() {
    producer.close();
    kafka.close();
  }

  @Test
  void aNewHostReplaysTheLogBeforeAnyCommand() {
    open("restart", 1);
    withdraw("restart", "a", 0);
    try (EngineHost<Scribe> host = scribes()) {
      awaitLog("restart", "a");
      assertThat(host.sites()).containsEntry("restart", SiteStatus.RUNNING);
    }
    withdraw("restart", "a", 0);
    withdraw("restart", "b", 0);
    try (EngineHost<Scribe> host = scribes()) {
      awaitLog("restart", "a", "b");
      assertThat(host.ask("restart", (scribe, now) -> scribe.sequence).orElseThrow().join())
          .isEqualTo(3);
    }
  }

  @Test
  void aDeposedOwnersWriteIsRefusedAndItGoesOnFromTheOthersLog() {
    open("deposed", 1);
    try (EngineHost<Scribe> host = scribes()) {
      withdraw("deposed", "a", 0);
      awaitLog("deposed", "a");
      int partition = Topics.partitionOf("deposed", 2);
      try (var rival = new FencedWriter(kafka.connection(), FencedWriter.LOG, partition)) {
        Fact fact = new Fact.IncidentApplied(new Incident.Withdraw(0, "rival"));
        var third = List.of(Wire.record("deposed", new Message.Progress(3, 0, List.of(fact))));
        rival.write(third);

        // The host still takes the next entry to be the third.
        withdraw("deposed", "b", 0);
        awaitLog("deposed", "a", "rival", "b");
        assertThatThrownBy(() -> rival.write(third)).isInstanceOf(FencedWriter.Broken.class);
      }
      awaitLog("deposed", "a", "rival", "b");
      assertThat(host.isAlive()).isTrue();
    }
  }

  @Test
  void aReplicaThatComesAndGoesMovesOnlyItsOwnSites() {
    String stays = siteIn(0, "stays");
    String moves = siteIn(1, "moves");
    List.of(stays, moves).forEach(site -> open(site, 1));
    try (EngineHost<Scribe> first = scribes()) {
      List.of(stays, moves).forEach(site -> withdraw(site, "a", 0));
      List.of(stays, moves).forEach(site -> awaitLog(site, "a"));
      Scribe engine = first.ask(stays, (scribe, now) -> scribe).orElseThrow().join();
      try (EngineHost<Scribe> second = scribes()) {
        await().until(() -> second.sites().containsKey(moves));
        assertThat(first.sites()).containsKey(stays).doesNotContainKey(moves);
        withdraw(moves, "b", 0);
        awaitLog(moves, "a", "b");
      }
      List.of(stays, moves).forEach(site -> withdraw(site, "c", 0));
      awaitLog(stays, "a", "c");
      awaitLog(moves, "a", "b", "c");
      assertThat(first.ask(stays, (scribe, now) -> scribe).orElseThrow().join()).isSameAs(engine);
    }
  }

  @Test
  void aNamedReplicaThatDiedWhileHandingOverLeavesNoSiteWithoutAHost() {
    String site = siteIn(1, "handed");
    entry(site, 1, 0, new Fact.ClockSet(new SiteClock(0, System.currentTimeMillis(), 1)));
    EngineSpec<Scribe> spec = EngineSpec.of("named", speed -> new Scribe());
    Map<String, Object> named = new HashMap<>(kafka.connection());
    named.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, "one");
    named.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 100);
    try (var other = new EngineHost<>(spec, kafka.connection());
        var namesake = new EngineHost<>(spec, named)) {
      dieWhileHandingOver(spec, named, other);
      namesake.start();
      await().until(() -> other.sites().containsKey(site));
    }
  }

  private static void dieWhileHandingOver(
      EngineSpec<?> spec, Map<String, Object> connection, EngineHost<?> newcomer) {
    Map<String, Object> settings = new HashMap<>(connection);
    settings.put(ConsumerConfig.GROUP_ID_CONFIG, spec.group());
    // Longer than the test waits.
    settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 300_000);
    settings.put(
        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, PartitionDealer.class.getName());
    AtomicBoolean died = new AtomicBoolean();
    try (var member = KafkaClients.consumer(settings)) {
      member.subscribe(
          List.of(Dispatcher.LOG_TOPIC),
          new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> given) {
              if (!given.isEmpty()) {
                newcomer.start();
              }
            }

            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> taken) {
              if (!died.getAndSet(true)) {
                throw new KafkaException("killed");
              }
            }
          });
      assertThatThrownBy(
              () -> await().pollInSameThread().until(() -> member.poll(Duration.ZERO) == null))
          .hasMessage("killed");
    }
  }

  @Test
  void workIsDoneWhenTheSitesClockReachesIt() {
    try (EngineHost<Scribe> host = scribes()) {
      await().until(host::isReady);
      open("timer", 1000);
      withdraw("timer", "later", 1500);
      awaitLog("timer", "later");
    }
    assertThat(log("timer").get(1).at()).isGreaterThanOrEqualTo(1500);
  }

  @Test
  void whatCannotBeUsedBecomesADeadLetterAndBlocksNothing() {
    String commands = Topics.name(Topic.COMMANDS);
    open("bad", 1);
    send(new ProducerRecord<>(commands, "bad", "not json".getBytes(UTF_8)));
    send(new ProducerRecord<>(commands, null, "no key".getBytes(UTF_8)));
    send(new ProducerRecord<>(commands, "bad", Wire.encode(new Message.Progress(9, 0, List.of()))));
    withdraw("bad", "poison", 0);
    withdraw("bad", "huge", 0);
    withdraw("bad", "good", 0);
    try (EngineHost<Scribe> host = scribes()) {
      awaitLog("bad", "good");
      assertThat(host.isAlive()).isTrue();
    }
    Set<String> reasons = new HashSet<>();
    StoredRecords.read(
        kafka.connection(),
        Topics.DEAD_LETTERS,
        letter ->
            reasons.add(
                new String(letter.headers().lastHeader(DeadLetter.REASON_HEADER).value(), UTF_8)));
    assertThat(String.join("\n", reasons))
        .contains("unreadable", "no key", "belongs in", "cannot take poison", "RecordTooLarge");
  }

  /** Last, since its commands stay waiting, and would make all later ones come again. */
  @Test
  @Order(Integer.MAX_VALUE)
  void aSiteWaitsAtAnEntryOrCommandOfALaterRelease() {
    byte[] later = "{\"version\":3,\"message\":{}}".getBytes(UTF_8);
    byte[] laterFact =
        """
        {"version":1,"message":{"type":"Progress","sequence":2,"at":0,"facts":[{"type":"New"}]}}"""
            .getBytes(UTF_8);
    List<String> sites = List.of("later entry", "later fact", "later command");
    Fact clock = new Fact.ClockSet(new SiteClock(0, System.currentTimeMillis(), 1));
    sites.forEach(site -> entry(site, 1, 0, clock));
    send(new ProducerRecord<>(Dispatcher.LOG_TOPIC, "later entry", later));
    send(new ProducerRecord<>(Dispatcher.LOG_TOPIC, "later fact", laterFact));
    send(new ProducerRecord<>(Topics.name(Topic.COMMANDS), "later command", later));
    sites.forEach(site -> withdraw(site, "a", 0));

    try (EngineHost<Scribe> host = scribes()) {
      sites.forEach(site -> await().until(() -> host.sites().get(site) == SiteStatus.FAILED));
    }

    assertThat(keysIn(Dispatcher.LOG_TOPIC))
        .filteredOn(sites::contains)
        .as("no entry was added")
        .hasSize(5);
    assertThat(keysIn(Topics.DEAD_LETTERS)).doesNotContainAnyElementsOf(sites);
  }

  @Test
  void aFailingSiteStopsNoOtherAndLosesNothing() {
    BROKEN.set(true);
    open("failing", 1);
    withdraw("failing", "fragile", 0);
    // Some of these share its partition, and are settled beyond its unsettled record.
    List<String> others = List.of("north", "south", "east", "west");
    try (EngineHost<Scribe> host = scribes()) {
      await().until(() -> host.sites().get("failing") == SiteStatus.FAILED);
      others.forEach(site -> open(site, 1));
      others.forEach(site -> withdraw(site, "a", 0));
      others.forEach(site -> awaitLog(site, "a"));
    }
    BROKEN.set(false);
    try (EngineHost<Scribe> host = scribes()) {
      awaitLog("failing", "fragile");
      assertThat(host.isAlive()).isTrue();
    }
  }

  @Test
  void aFollowerIsMadeAnewForANewSpeedAndNeverSeesAnOldClock() {
    long anHourAgo = System.currentTimeMillis() - 3_600_000;
    entry("resumed", 1, 0, new Fact.ClockSet(new SiteClock(0, anHourAgo, 50)));
    entry("resumed", 2, 7, new Fact.ClockSet(new SiteClock(7, System.currentTimeMillis(), 2)));
    List<Double> speeds = new CopyOnWriteArrayList<>();
    EngineSpec<Scribe> follower =
        EngineSpec.of(
            "follower",
            speed -> {
              if (Thread.currentThread().getName().endsWith("/resumed")) {
                speeds.add(speed);
              }
              return new Scribe();
            });
    try (EngineHost<Scribe> host = new EngineHost<>(follower, kafka.connection())) {
      host.start();
      await().until(() -> speeds.size() == 2 && host.sites().get("resumed") == SiteStatus.RUNNING);
      entry("resumed", 3, 8, new Fact.IncidentApplied(new Incident.Withdraw(0, "live")));
      await().until(() -> host.ask("resumed", (it, now) -> it.sequence).orElseThrow().join() == 3);
      assertThat(speeds).containsExactly(50.0, 2.0);
      assertThat(host.ask("resumed", (it, now) -> now).orElseThrow().join()).isBetween(8.0, 3600.0);
    }
  }

  @Test
  void aSiteOfThirtyThousandNodesFitsOneRecord() {
    Fact opened = new Fact.SiteOpened(Warehouse.ofAbout(30_000, 2_000).site());
    entry("large", 1, 0, opened);
    assertThat(log("large").get(0).facts()).containsExactly(opened);
  }

  @Test
  void aHostWaitsForKafkaAndOutlivesItsRestart(@TempDir Path folder) throws Exception {
    int port = Loopback.freePort();
    Map<String, Object> connection = Map.of("bootstrap.servers", Loopback.HOST + ":" + port);
    try (EngineHost<Scribe> host = new EngineHost<>(SCRIBE, connection)) {
      host.start();
      assertThat(host.isReady()).isFalse();
      for (String name : List.of("before", "after")) {
        try (LocalKafka own = LocalKafka.start(folder, port);
            Producer<String, byte[]> sender = KafkaClients.producer(own.connection())) {
          await().until(host::isReady);
          sender
              .send(Wire.record("away", new Message.RaiseIncident(new Incident.Withdraw(0, name))))
              .get();
          await()
              .until(
                  () ->
                      host.ask("away", (it, now) -> it.logged.contains(name))
                          .map(
                              answer -> answer.completeOnTimeout(false, 1, TimeUnit.SECONDS).join())
                          .orElse(false));
        }
      }
    }
  }

  private static EngineHost<Scribe> scribes() {
    Map<String, Object> connection = new HashMap<>(kafka.connection());
    connection.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, SMALL_LIMIT);
    var host = new EngineHost<>(SCRIBE, connection);
    host.start();
    return host;
  }

  private static String siteIn(int partition, String name) {
    return Stream.iterate(name, id -> id + "+")
        .filter(id -> Topics.partitionOf(id, 2) == partition)
        .findFirst()
        .orElseThrow();
  }

  private static void open(String site, double speed) {
    Site empty = new Site(site, Spacing.CLEAR, List.of(), List.of(), List.of());
    SiteClock clock = new SiteClock(0, System.currentTimeMillis(), speed);
    send(Wire.record(site, new Message.OpenSite(empty, clock)));
  }

  private static void withdraw(String site, String order, double at) {
    send(Wire.record(site, new Message.RaiseIncident(new Incident.Withdraw(at, order))));
  }

  private static void entry(String site, long sequence, double at, Fact fact) {
    send(Wire.record(site, new Message.Progress(sequence, at, List.of(fact))));
  }

  private static void send(ProducerRecord<String, byte[]> record) {
    assertThat(producer.send(record)).succeedsWithin(Duration.ofMinutes(1));
  }

  private static void awaitLog(String site, String... names) {
    await()
        .untilAsserted(
            () -> assertThat(log(site)).flatMap(EngineHostTest::namesIn).containsExactly(names));
    assertThat(log(site))
        .map(Message.Progress::sequence)
        .isEqualTo(LongStream.rangeClosed(1, names.length + 1L).boxed().toList());
  }

  private static List<Message.Progress> log(String site) {
    List<Message.Progress> entries = new ArrayList<>();
    StoredRecords.read(
        kafka.connection(),
        Topics.name(Topic.PROGRESS),
        record -> {
          if (site.equals(record.key())) {
            entries.add((Message.Progress) Wire.decode(record.value()));
          }
        });
    return entries;
  }

  private static List<String> keysIn(String topic) {
    List<String> keys = new ArrayList<>();
    StoredRecords.read(kafka.connection(), topic, record -> keys.add(String.valueOf(record.key())));
    return keys;
  }

  private static List<String> namesIn(Message.Progress entry) {
    return entry.facts().get(0) instanceof Fact.IncidentApplied applied
        ? List.of(((Incident.Withdraw) applied.incident()).order())
        : List.of();
  }
}
