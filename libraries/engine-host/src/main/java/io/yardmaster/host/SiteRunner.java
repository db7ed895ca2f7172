package io.yardmaster.host;

import static java.util.Objects.requireNonNull;

import io.yardmaster.messaging.FencedWriter;
import io.yardmaster.messaging.StoredLog;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.telemetry.EngineProbe;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One site's thread. It replays the stored log into a new engine, and then takes turns: all waiting
 * messages in, the due work done, the outputs durable, the messages settled.
 *
 * <p>After any fault the engine may know more than the log does. So it is dropped, and the next one
 * gets the log and the unsettled messages again.
 */
final class SiteRunner<E extends Engine> {
  private static final Logger LOG = Logger.getLogger(SiteRunner.class);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
  // A flood of messages must not keep the engine from its due work.
  private static final long LONGEST_INTAKE_NANOS = 50_000_000;
  private static final int TRIES = 2;
  private static final Errand WAKE = new Errand(() -> {});

  /** A site's stored log, and the offset from which its entries are new. */
  record Start(List<ConsumerRecord<String, byte[]>> records, long end) {}

  private sealed interface Mail {}

  private record Errand(Runnable task) implements Mail {}

  private static final class Delivery implements Mail {
    final ConsumerRecord<String, byte[]> record;
    final long arrivedAt = System.nanoTime();
    boolean isSuspect;
    int failures;
    String fault = "";

    Delivery(ConsumerRecord<String, byte[]> record) {
      this.record = record;
    }

    boolean isOfLog() {
      return record.topic().equals(Dispatcher.LOG_TOPIC);
    }
  }

  private final String site;
  private final EngineSpec<E> spec;
  private final Shard<E> shard;
  private final Backlog backlog;
  private final EngineProbe probe;
  private final FaultNotice notice;
  private final Thread thread;
  private final BlockingDeque<Mail> mailbox = new LinkedBlockingDeque<>();
  private final Deque<Delivery> unsettled = new ArrayDeque<>();
  private final SiteTime time = new SiteTime();
  private final AtomicReference<@Nullable CompletableFuture<Void>> checkpointWanted =
      new AtomicReference<>();
  private @Nullable Start firstStart;
  private Outbox outbox;
  private @Nullable E engine;
  private double engineSpeed;
  private long replayedUntil;
  private boolean hasLog;
  private volatile OptionalInt homeElsewhere = OptionalInt.empty();
  // Why a command for the site had to be refused, for as long as it has no log.
  private volatile @Nullable String whyUnopened;
  private volatile SiteStatus status = SiteStatus.REPLAYING;
  private volatile boolean stopped;

  SiteRunner(String site, EngineSpec<E> spec, Shard<E> shard, Start start) {
    this.site = site;
    this.spec = spec;
    this.shard = shard;
    backlog = shard.backlog();
    probe = new EngineProbe(spec.name(), site);
    notice = shard.newNotice(site);
    firstStart = start;
    outbox = shard.newOutbox();
    thread = new Thread(this::run, spec.name() + "/" + site);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  SiteStatus status() {
    return whyUnopened == null ? status : SiteStatus.FAILED;
  }

  /** Whether the site lives in another partition, and its records are only passed on from here. */
  boolean isStray() {
    return homeElsewhere.isPresent();
  }

  boolean isAlive() {
    return stopped || thread.isAlive();
  }

  void post(ConsumerRecord<String, byte[]> record) {
    Delivery delivery = new Delivery(record);
    if (delivery.isOfLog() && status == SiteStatus.FAILED) {
      // The replay that is to come will read it.
      backlog.settle(record);
    } else {
      mailbox.add(delivery);
    }
  }

  <T> CompletableFuture<T> ask(BiFunction<E, Double, T> question) {
    return CompletableFuture.supplyAsync(
        () -> question.apply(engine(), time.now()), task -> mailbox.add(new Errand(task)));
  }

  /** Completes once a checkpoint is durable that is taken after this call; never if that fails. */
  CompletableFuture<Void> checkpoint() {
    CompletableFuture<Void> request =
        checkpointWanted.updateAndGet(open -> open == null ? new CompletableFuture<>() : open);
    mailbox.add(WAKE);
    return requireNonNull(request);
  }

  void stop() {
    stopped = true;
    mailbox.add(WAKE);
    if (status != SiteStatus.RUNNING) {
      thread.interrupt();
    }
  }

  Thread thread() {
    return thread;
  }

  private void run() {
    BackOff backOff = new BackOff(LONGEST_PAUSE);
    while (!stopped) {
      try {
        runOneEngine();
      } catch (InterruptedException | FencedWriter.Broken e) {
        stopped = true;
      } catch (RuntimeException | AssertionError | StackOverflowError e) {
        if (!stopped) {
          status = SiteStatus.FAILED;
          LOG.errorf(e, "%s failed for site %s, and starts again from its log", spec.name(), site);
          notice.failed(Objects.requireNonNullElse(e.getMessage(), e.toString()), true);
          unsettled.forEach(delivery -> delivery.isSuspect = true);
          unsettled.descendingIterator().forEachRemaining(mailbox::addFirst);
          unsettled.clear();
          backOff.pause();
        }
      }
    }
    probe.close();
  }

  private void runOneEngine() throws InterruptedException {
    try {
      replay();
      while (!stopped && suitsClock()) {
        takeTurn();
      }
    } finally {
      dropEngine();
    }
  }

  private void dropEngine() {
    status = SiteStatus.REPLAYING;
    if (engine instanceof AutoCloseable closeable) {
      try {
        closeable.close();
      } catch (Exception e) {
        LOG.warnf(e, "%s could not close its engine for site %s", spec.name(), site);
      }
    }
    engine = null;
  }

  /** A planner's time for a round depends on the clock's speed, which a restart may change. */
  private boolean suitsClock() {
    return spec.writesLog() || engine == null || engineSpeed == time.speed();
  }

  private void replay() {
    status = SiteStatus.REPLAYING;
    outbox = shard.newOutbox();
    hasLog = false;
    Start start = firstStart;
    firstStart = null;
    if (start == null) {
      StoredLog stored = shard.storedLog();
      start = new Start(stored.of(site), stored.end());
    }
    start.records().forEach(this::replay);
    replayedUntil = start.end();
    outbox.awaitDurable();
    status = SiteStatus.RUNNING;
  }

  private void replay(ConsumerRecord<String, byte[]> record) {
    Message message;
    try {
      message = decode(record);
    } catch (BadInputException e) {
      failIfNeeded(record, e);
      LOG.warnf("Offset %d of the log is skipped: %s", record.offset(), e.getMessage());
      return;
    }
    observe(message);
    // An old clock would read far ahead of one that is set later, so the entry gives the time.
    engine().receive(((Message.Progress) message).at(), message, this::send);
  }

  private void takeTurn() throws InterruptedException {
    double due = engine == null ? Double.POSITIVE_INFINITY : engine.nextDue();
    Mail mail = mailbox.poll(time.nanosUntil(due), TimeUnit.NANOSECONDS);
    long began = System.nanoTime();
    while (mail != null) {
      if (mail instanceof Delivery delivery) {
        deliver(delivery);
      } else if (mail instanceof Errand errand) {
        errand.task().run();
      }
      mail = System.nanoTime() - began < LONGEST_INTAKE_NANOS ? mailbox.poll() : null;
    }
    double now = time.now();
    if (engine != null && engine.nextDue() <= now && !stopped) {
      engine.advance(now, this::send);
    }
    outbox.awaitDurable();
    unsettled.forEach(delivery -> backlog.settle(delivery.record));
    unsettled.clear();
    checkpointIfWanted();
    String cause = whyUnopened;
    if (cause == null || isStray()) {
      notice.runs(hasLog);
    } else {
      notice.failed(cause, false);
    }
  }

  private void checkpointIfWanted() {
    CompletableFuture<Void> request = checkpointWanted.getAndSet(null);
    if (request != null) {
      if (engine != null) {
        engine.checkpoint(time.now(), this::send);
      }
      outbox.awaitDurable();
      request.complete(null);
    }
  }

  private void deliver(Delivery delivery) {
    unsettled.add(delivery);
    if (delivery.isOfLog() && delivery.record.offset() < replayedUntil) {
      return;
    }
    if (delivery.failures >= TRIES) {
      outbox.refuse(delivery.record, spec.name() + " fails on it: " + delivery.fault);
      if (isUnopened()) {
        whyUnopened = "it could not be opened: " + delivery.fault;
      }
      return;
    }
    if (isUnopened() && forwarded(delivery)) {
      return;
    }
    Message message;
    try {
      message = decode(delivery.record);
    } catch (BadInputException e) {
      failIfNeeded(delivery.record, e);
      outbox.refuse(delivery.record, requireNonNull(e.getMessage()));
      return;
    }
    try {
      observe(message);
      probe.received(message, delivery.record.timestamp());
      engine().receive(time.now(), message, this::send);
      if (message instanceof Message.Command && isUnopened() && isAtRest()) {
        refuseUnopened(delivery.record);
      }
      if (delivery.isSuspect) {
        // Only so can a failed send be put down to the message that caused it.
        outbox.awaitDurable();
      }
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      if (e instanceof RecordTooLargeException || !(e instanceof KafkaException)) {
        delivery.failures++;
        delivery.fault = e.toString();
      }
      throw e;
    }
  }

  private boolean isUnopened() {
    return spec.writesLog() && !hasLog;
  }

  private boolean isAtRest() {
    return engine().nextDue() == Double.POSITIVE_INFINITY;
  }

  /** A sender that goes by the hash misses a site that is older than some of the partitions. */
  private boolean forwarded(Delivery delivery) {
    if (!isStray()) {
      homeElsewhere = shard.homeElsewhere(site, delivery.arrivedAt);
    }
    homeElsewhere.ifPresent(partition -> outbox.forward(delivery.record, partition));
    return isStray();
  }

  /** The command has left no trace, and settling it would lose it in silence. */
  private void refuseUnopened(ConsumerRecord<String, byte[]> command) {
    String cause = Objects.requireNonNullElse(whyUnopened, "Kafka has no log of it");
    whyUnopened = cause;
    outbox.refuse(command, "site " + Quote.of(site) + " is not open, since " + cause);
  }

  private void observe(Message message) {
    time.observe(message);
    if (!hasLog && message instanceof Message.Progress) {
      hasLog = true;
      whyUnopened = null;
    }
  }

  private static Message decode(ConsumerRecord<String, byte[]> record) {
    Message message = Wire.decode(record.value());
    String topic = Topics.name(message.topic());
    if (!topic.equals(record.topic())) {
      throw new BadInputException("this kind of message belongs in " + topic);
    }
    return message;
  }

  /**
   * Makes the site wait for a release that can read the record, unless it can do without. Past an
   * entry, the path service would number its own the same, and forget steps that vehicles have.
   * Past a command, an accepted order would be lost.
   */
  private static void failIfNeeded(ConsumerRecord<String, byte[]> record, BadInputException fault) {
    boolean isNeeded =
        record.topic().equals(Dispatcher.LOG_TOPIC)
            ? Wire.isCheckpoint(record.headers())
                || Wire.startsAs(Message.Progress.class, record.value())
                || Wire.isTooNew(record.value())
            : record.topic().equals(Topics.name(Topic.COMMANDS)) && Wire.isTooNew(record.value());
    if (isNeeded) {
      throw fault.at("offset " + record.offset() + " of " + record.topic());
    }
  }

  private void send(Message message) {
    observe(message);
    outbox.send(site, message);
    probe.sent(message);
  }

  /** It is made with the first message, which tells the clock's speed. */
  private E engine() {
    if (engine == null) {
      engineSpeed = time.speed();
      engine = spec.atSpeed().apply(engineSpeed);
    }
    return engine;
  }
}
