package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.yardmaster.orders.LimitsConfig;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Records that were committed with a change, and are sent afterwards: in order, at least once. */
@Singleton
public final class Outbox {
  /** One record to be sent. */
  public record Letter(String topic, String site, String value) {}

  // The path service tells a repeat among a site's last thousand commands.
  private static final long ROWS_AT_ONCE = 200;
  private static final long BYTES_AT_ONCE = 8 << 20;
  private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  // Any number that no other user of the database locks. It lets one replica send at a time.
  private static final String LOCK =
      "select 1 from pg_advisory_xact_lock(" + 0x59617264_4f757462L + ")";

  private static final String OLDEST =
      """
      select id, site, destination, records from (
        select *, sum(octet_length(records)) over (order by id) - octet_length(records) as ahead
        from (select * from outbox order by id limit ?1) oldest) sized
      where ahead < ?2 order by id
      """;

  private static final String WAIT_OF_OLDEST =
      "select cast(extract(epoch from now() - written) as bigint) from outbox order by id limit 1";

  private final Database database;
  private final Duration longestWait;
  private final Semaphore written = new Semaphore(1);
  private volatile long flowedAt = System.nanoTime() - LOOK_EVERY_NANOS;

  Outbox(Database database, LimitsConfig limits) {
    this.database = database;
    longestWait = limits.unsentAge();
  }

  void wake() {
    written.release();
  }

  /** Fails as {@link Unavailable} if letters have waited so long that no more should be added. */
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
  public void awaitLetters(Duration timeout) throws InterruptedException {
    if (written.tryAcquire(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
      written.drainPermits();
    }
  }

  /** Hands the oldest letters to a blocking sender, and deletes them if it returns. */
  public Uni<Void> sendOldest(Consumer<List<Letter>> sender) {
    return database.write(
        () ->
            Sql.list(Integer.class, LOCK)
                .chain(() -> Sql.list(OutboxRow.class, OLDEST, ROWS_AT_ONCE, BYTES_AT_ONCE))
                .chain(rows -> rows.isEmpty() ? Uni.createFrom().voidItem() : send(rows, sender)));
  }

  private Uni<Void> send(List<OutboxRow> rows, Consumer<List<Letter>> sender) {
    if (rows.size() == ROWS_AT_ONCE
        || rows.stream().mapToLong(row -> row.records.length()).sum() > BYTES_AT_ONCE / 4) {
      wake();
    }
    return database
        .compute(
            () -> {
              sender.accept(rows.stream().flatMap(OutboxRow::letters).toList());
              return Sql.column(rows, row -> row.id);
            })
        .chain(
            ids ->
                Sql.update(
                    "delete from outbox where id = any(cast(cast(?1 as text[]) as bigint[]))",
                    (Object) ids))
        .replaceWithVoid();
  }
}
