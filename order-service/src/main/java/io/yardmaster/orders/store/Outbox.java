package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.panache.common.Sort;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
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

  private static final int ROWS_AT_ONCE = 50;
  // Any number that no other user of the database locks. It lets one replica send at a time.
  private static final long SENDER_LOCK = 0x59617264_4f757462L;

  private final Database database;
  private final Vertx vertx;
  private final Semaphore written = new Semaphore(1);

  Outbox(Database database, Vertx vertx) {
    this.database = database;
    this.vertx = vertx;
  }

  void wake() {
    written.release();
  }

  /** Returns as soon as this replica has written. The time-out finds what others left behind. */
  public void awaitLetters(Duration timeout) throws InterruptedException {
    if (written.tryAcquire(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
      written.drainPermits();
    }
  }

  /** Hands the oldest letters to a blocking sender, and deletes them if it returns. */
  public Uni<Void> sendOldest(Consumer<List<Letter>> sender) {
    return database.write(() -> lockSending().chain(Outbox::oldest).chain(r -> send(r, sender)));
  }

  private static Uni<Integer> lockSending() {
    String lock = "select 1 from pg_advisory_xact_lock(" + SENDER_LOCK + ")";
    return Panache.getSession()
        .chain(session -> session.createNativeQuery(lock, Integer.class).getSingleResult());
  }

  private static Uni<List<OutboxRow>> oldest() {
    return OutboxRow.<OutboxRow>findAll(Sort.by("id")).range(0, ROWS_AT_ONCE - 1).list();
  }

  private Uni<Void> send(List<OutboxRow> rows, Consumer<List<Letter>> sender) {
    if (rows.isEmpty()) {
      return Uni.createFrom().voidItem();
    }
    if (rows.size() == ROWS_AT_ONCE) {
      wake();
    }
    List<Letter> letters = rows.stream().flatMap(OutboxRow::letters).toList();
    List<Long> ids = rows.stream().map(row -> row.id).toList();
    return vertx
        .executeBlocking(
            () -> {
              sender.accept(letters);
              return ids;
            },
            false)
        .chain(sent -> OutboxRow.delete("id in ?1", sent))
        .replaceWithVoid();
  }
}
