package io.yardmaster.host;

import static java.util.Objects.requireNonNull;

import io.yardmaster.messaging.FencedWriter;
import io.yardmaster.messaging.StoredLog;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Engine;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The sites of one partition, while this host owns it. Earlier owners are fenced before the log is
 * read, so nothing can be added behind what the engines here have seen.
 */
final class Shard<E extends Engine> implements AutoCloseable {
  private final EngineSpec<E> spec;
  private final Clients clients;
  private final Backlog backlog = new Backlog();
  private final int partition;
  private final Map<String, SiteRunner<E>> sites = new ConcurrentHashMap<>();
  private final @Nullable FencedWriter writer;
  private final @Nullable LogKeeper keeper;
  // Where the log ended when it was read, or when this host last added to it.
  private final AtomicLong end = new AtomicLong();

  Shard(EngineSpec<E> spec, Clients clients, int partition) {
    this.spec = spec;
    this.clients = clients;
    this.partition = partition;
    LogLimits limits = spec.log();
    keeper =
        limits == null ? null : new LogKeeper(limits, clients.admin(), spec.group(), partition);
    String owner = spec.writesLog() ? FencedWriter.LOG : spec.name();
    writer = spec.isFenced() ? new FencedWriter(clients.connection(), owner, partition) : null;
  }

  /** Starts the sites that the log has, and returns the offset at which it goes on. */
  long recover(Predicate<String> belongsHere) {
    StoredLog stored = storedLog();
    end.set(stored.end());
    for (String site : stored.sites().keySet()) {
      if (belongsHere.test(site)) {
        stored.of(site).forEach(record -> count(site, record.value(), record.headers()));
        launch(site, new SiteRunner.Start(stored.of(site), stored.end()));
      }
    }
    return stored.end();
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
    return new Outbox(clients.producer(), writer == null ? null : this::write);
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
    if (keeper != null) {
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
