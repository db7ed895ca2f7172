package io.yardmaster.orders.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.yardmaster.orders.LimitsConfig;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Records that were committed with a change, and are sent afterwards: in order, at least once. */
@Singleton
public final class Outbox {
  /** Records for one topic, as {@link PackedLines}. */
  record Parcel(String site, String topic, Buffer lines) {
    static Parcel of(Object[] cells) {
      return new Parcel((String) cells[0], (String) cells[1], (Buffer) cells[2]);
    }

    int unpackedBytes() {
      return PackedLines.unpackedBytes(lines.getBytes());
    }

    Stream<ProducerRecord<byte[], byte[]>> records() {
      byte[] key = site.getBytes(UTF_8);
      return PackedLines.unpack(lines.getBytes()).stream()
          .map(value -> new ProducerRecord<>(topic, key, value));
    }
  }

  // The path service tells a repeat among a site's last thousand commands.
  private static final long ROWS_AT_ONCE = 200;
  private static final long BYTES_AT_ONCE = 8 << 20;
  private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  // Any number that no other user of the database locks. It lets one replica send at a time.
  private static final String LOCK =
      "select 1 from pg_advisory_xact_lock(" + 0x59617264_4f757462L + ")";

  // Ids are drawn while the site is locked, so a site's rows are committed in their sequence.
  private static final String POST =
      """
      insert into outbox (site, topic, bytes, lines)
      select site, topic, bytes, lines
      from unnest($1::text[], $2::text[], $3::integer[], $4::bytea[])
        with ordinality as given(site, topic, bytes, lines, place)
      order by place
      """;

  private static final String TAKE_OLDEST =
      """
      with oldest as (
        select id, sum(bytes) over (order by id) - bytes as ahead
        from (select id, bytes from outbox order by id limit $1) first),
      taken as (
        delete from outbox where id = any(array(select id from oldest where ahead < $2)) returning *)
      select site, topic, lines from taken order by id
      """;

  private static final String WAIT_OF_OLDEST =
      "select cast(extract(epoch from now() - written) as bigint) from outbox order by id limit 1";

  private static final String PARTITIONS =
      "select site, partition from site_partition where topic = $1";
  private static final String PLACE =
      """
      insert into site_partition (topic, site, partition)
      select $1, site, partition from unnest($2::text[], $3::integer[]) as given(site, partition)
      on conflict do nothing
      """;

  private final Database database;
  private final Duration longestWait;
  private final Semaphore written = new Semaphore(1);
  private volatile long flowedAt = System.nanoTime() - LOOK_EVERY_NANOS;

  Outbox(Database database, LimitsConfig limits) {
    this.database = database;
    longestWait = limits.unsentAge();
  }

  /** Within the transaction that holds their site's lock. */
  static Uni<Integer> post(List<Parcel> parcels) {
    return Sql.update(
        POST,
        parcels.stream().map(Parcel::site).toArray(String[]::new),
        parcels.stream().map(Parcel::topic).toArray(String[]::new),
        parcels.stream().map(Parcel::unpackedBytes).toArray(Integer[]::new),
        parcels.stream().map(Parcel::lines).toArray(Buffer[]::new));
  }

  void wake() {
    written.release();
  }

  /** Fails as {@link Unavailable} if records have waited so long that no more should be added. */
  public Uni<Void> requireFlowing() {
    if (System.nanoTime() - flowedAt < LOOK_EVERY_NANOS) {
      return Uni.createFrom().voidItem();
    }
    return database
        .read(() -> Sql.list(Long.class, WAIT_OF_OLDEST))
        .invoke(
            seconds -> {
              if (!seconds.isEmpty() && seconds.get(0) > longestWait.toSeconds()) {
                throw new Unavailable(
                    "Kafka is unavailable or behind: earlier changes have waited for it for "
                        + seconds.get(0)
                        + " s");
              }
              flowedAt = System.nanoTime();
            })
        .replaceWithVoid();
  }

  /** Returns as soon as this replica has written. The time-out finds what others left behind. */
  public void awaitMail(Duration timeout) throws InterruptedException {
    if (written.tryAcquire(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
      written.drainPermits();
    }
  }

  /** The partition of a topic that each site has been given. */
  public Uni<Map<String, Integer>> partitionsIn(String topic) {
    return database
        .read(
            () -> Sql.rows(row -> Map.entry((String) row[0], (Integer) row[1]), PARTITIONS, topic))
        .map(
            rows ->
                rows.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /** Gives these partitions of a topic to those of the sites that have none yet. */
  public Uni<Void> place(String topic, Map<String, Integer> partitions) {
    String[] sites = partitions.keySet().toArray(String[]::new);
    Integer[] numbers = Stream.of(sites).map(partitions::get).toArray(Integer[]::new);
    return database.write(() -> Sql.update(PLACE, topic, sites, numbers)).replaceWithVoid();
  }

  /** Hands the oldest records to a blocking sender, and keeps them if it throws. */
  public Uni<Void> sendOldest(Consumer<List<ProducerRecord<byte[], byte[]>>> sender) {
    return database.write(
        () ->
            Sql.list(Integer.class, LOCK)
                .chain(() -> Sql.rows(Parcel::of, TAKE_OLDEST, ROWS_AT_ONCE, BYTES_AT_ONCE))
                .chain(rows -> rows.isEmpty() ? Uni.createFrom().voidItem() : send(rows, sender)));
  }

  private Uni<Void> send(List<Parcel> rows, Consumer<List<ProducerRecord<byte[], byte[]>>> sender) {
    if (rows.size() == ROWS_AT_ONCE
        || rows.stream().mapToLong(Parcel::unpackedBytes).sum() > BYTES_AT_ONCE / 4) {
      wake();
    }
    return database
        .compute(
            Executors.callable(
                () -> sender.accept(rows.stream().flatMap(Parcel::records).toList())))
        .replaceWithVoid();
  }
}
