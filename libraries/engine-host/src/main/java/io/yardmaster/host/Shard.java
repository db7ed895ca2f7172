package io.yardmaster.host;

import static java.util.Objects.requireNonNull;

import io.yardmaster.messaging.FencedWriter;
import io.yardmaster.messaging.StoredLog;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.messaging.internal.SiteHomes;
import io.yardmaster.model.message.Engine;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.header.Headers;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The sites of one partition, while this host owns it. Earlier owners are fenced before the log is
 * read, so nothing can be added behind what the engines here have seen.
 */
final class Shard<E extends Engine> implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Shard.class);

  private final EngineSpec<E> spec;
  private final Clients clients;
  private final Surveys surveys;
  private final Backlog backlog = new Backlog();
  private final int partition;
  private final Map<String, SiteRunner<E>> sites = new ConcurrentHashMap<>();
  private final @Nullable FencedWriter writer;
  private final @Nullable LogKeeper keeper;
  // Where the log ended when it was read, or when this host last added to it.
  private final AtomicLong end = new AtomicLong();
  private volatile boolean holdsAnothersLog;

  Shard(EngineSpec<E> spec, Clients clients, Surveys surveys, int partition) {
    this.spec = spec;
    this.clients = clients;
    this.surveys = surveys;
    this.partition = partition;
    LogLimits limits = spec.log();
    keeper =
        limits == null ? null : new LogKeeper(limits, clients.admin(), spec.group(), partition);
    String owner = spec.writesLog() ? FencedWriter.LOG : spec.name();
    writer = spec.isFenced() ? new FencedWriter(clients.connection(), owner, partition) : null;
  }

  /**
   * Starts the sites that the log has, and returns the offset at which it goes on.
   *
   * @param partitions how many the log has
   * @param dealtAt when this host was given the partition, by {@link System#nanoTime}
   */
  long recover(int partitions, long dealtAt) {
    StoredLog stored = storedLog();
    end.set(stored.end());
    for (String site : stored.sites().keySet()) {
      if (Topics.partitionOf(site, partitions) == partition
          || hasStayed(site, surveys.since(dealtAt))) {
        stored.of(site).forEach(record -> count(site, record.value(), record.headers()));
        launch(site, new SiteRunner.Start(stored.of(site), stored.end()));
      }
    }
    return stored.end();
  }

  /** False if an earlier release carried the site's log on where its hash pointed to. */
  private boolean hasStayed(String site, SiteHomes homes) {
    int home = homes.of(site).orElse(partition);
    if (home != partition && !homes.hasCheckpoint(site)) {
      holdsAnothersLog = true;
      LOG.errorf(
          "The log of site %s begins in partition %d and goes on in %d, so the former is kept whole",
          site, partition, home);
    }
    return home == partition;
  }

  Map<String, SiteRunner<E>> sites() {
    return sites;
  }

  Backlog backlog() {
    return backlog;
  }

  /** Starts one if the site is new. */
  SiteRunner<E> runnerOf(String site) {
    SiteRunner<E> runner = sites.get(site);
    return runner != null ? runner : launch(site, new SiteRunner.Start(List.of(), 0));
  }

  private SiteRunner<E> launch(String site, SiteRunner.Start start) {
    var runner = new SiteRunner<>(site, spec, this, start);
    sites.put(site, runner);
    runner.start();
    return runner;
  }

  StoredLog storedLog() {
    return StoredLog.read(clients.connection(), partition, end.get());
  }

  Outbox newOutbox() {
    return new Outbox(
        clients.producer(), clients.publisher(), partition, writer == null ? null : this::write);
  }

  FaultNotice newNotice(String site) {
    return new FaultNotice(clients, spec.name(), site);
  }

  /**
   * The other partition in which a site lives, if it does. Blocks.
   *
   * @param since by {@link System#nanoTime}, the oldest knowledge that will do
   */
  OptionalInt homeElsewhere(String site, long since) {
    OptionalInt home = surveys.since(since).of(site);
    return home.equals(OptionalInt.of(partition)) ? OptionalInt.empty() : home;
  }

  void keepAlive() {
    if (writer != null) {
      writer.keepAlive();
    }
  }

  private void write(List<ProducerRecord<String, byte[]>> records) {
    records.forEach(record -> count(record.key(), record.value(), record.headers()));
    for (RecordMetadata place : requireNonNull(writer).write(records)) {
      if (place.topic().equals(Dispatcher.LOG_TOPIC)) {
        end.accumulateAndGet(place.offset() + 1, Math::max);
      }
    }
  }

  private void count(String site, byte @Nullable [] value, Headers headers) {
    if (keeper != null) {
      keeper.count(site, value, Wire.isCheckpoint(headers));
    }
  }

  /**
   * Call it often.
   *
   * @throws FencedWriter.Broken if this host must give up the partition and claim it anew
   */
  void tend() {
    if (writer != null) {
      writer.requireUnbroken();
    }
    if (keeper != null && !holdsAnothersLog) {
      keeper.tend(end.get(), sites.values());
    }
  }

  /** Call it once the sites have stopped, or have had their time to. */
  @Override
  public void close() {
    if (writer != null) {
      writer.close();
    }
  }
}
