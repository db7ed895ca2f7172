package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.WorkerExecutor;
import io.yardmaster.model.BadInputException;
import io.yardmaster.orders.book.Refusal;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Runs work in a Hibernate session of its own, for a caller on any thread. The work goes on to its
 * end even if the caller loses interest, so that no session is torn down from another thread.
 */
@Singleton
final class Database {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  // More would only wait for a connection, in a queue without end.
  private static final int MOST_AT_ONCE = 5000;
  private static final int WORKERS = 8;

  private final Vertx vertx;
  private final WorkerExecutor workers;
  private final AtomicInteger underWay = new AtomicInteger();

  Database(Vertx vertx) {
    this.vertx = vertx;
    workers = vertx.createSharedWorkerExecutor("order-store", WORKERS);
  }

  <T> Uni<T> read(Supplier<Uni<T>> work) {
    return onOwnContext(() -> Panache.withSession(work));
  }

  /** Gives its item once the transaction is committed. */
  <T> Uni<T> write(Supplier<Uni<T>> work) {
    return onOwnContext(() -> Panache.withTransaction(work));
  }

  /**
   * Computes off the event loop, and comes back to the session. The threads are not those of HTTP,
   * which may all be waiting for this very session's connection.
   */
  <T> Uni<T> compute(Callable<T> work) {
    return workers.executeBlocking(work, false);
  }

  /**
   * Within a session, computes statements one after another, and sends each as soon as it is ready.
   * The connection runs them in that sequence.
   */
  Uni<Void> pipeline(List<Callable<Uni<?>>> statements) {
    return Multi.createFrom()
        .iterable(statements)
        .onItem()
        .transformToUniAndConcatenate(this::compute)
        .onItem()
        .transformToUni(Uni::replaceWithVoid)
        // Even after a failure all are awaited, so that nothing is under way during the rollback.
        .collectFailures()
        .merge()
        .collect()
        .last();
  }

  private <T> Uni<T> onOwnContext(Supplier<Uni<? extends T>> work) {
    return Uni.createFrom()
        .<T>emitter(result -> start(work, result))
        .ifNoItem()
        .after(PATIENCE)
        .fail()
        .onFailure(Database::mayPass)
        .transform(Unavailable::database);
  }

  private <T> void start(Supplier<Uni<? extends T>> work, UniEmitter<? super T> result) {
    if (underWay.incrementAndGet() > MOST_AT_ONCE) {
      underWay.decrementAndGet();
      result.fail(new Unavailable("too many requests wait for the database"));
      return;
    }
    Context context =
        VertxContext.createNewDuplicatedContext(vertx.getDelegate().getOrCreateContext());
    VertxContextSafetyToggle.setContextSafe(context, true);
    context.runOnContext(
        ignored ->
            Uni.createFrom()
                .<T>deferred(work)
                .onTermination()
                .invoke(() -> underWay.decrementAndGet())
                .subscribe()
                .with(result::complete, result::fail));
  }

  /**
   * Drivers report an outage in many ways, so this names the failures that are certainly not one.
   */
  private static boolean mayPass(Throwable failure) {
    return !(failure instanceof Refusal
        || failure instanceof Unavailable
        || failure instanceof BadInputException
        || failure instanceof NullPointerException
        || failure instanceof IllegalArgumentException
        || failure instanceof UncheckedIOException);
  }
}
