package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.yardmaster.model.BadInputException;
import io.yardmaster.orders.book.Refusal;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * Runs work in a Hibernate session of its own, for a caller on any thread. The work goes on to its
 * end even if the caller loses interest, so that no session is torn down from another thread.
 */
@Singleton
final class Database {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Vertx vertx;

  Database(Vertx vertx) {
    this.vertx = vertx;
  }

  <T> Uni<T> read(Supplier<Uni<T>> work) {
    return onOwnContext(() -> Panache.withSession(work));
  }

  /** Gives its item once the transaction is committed. */
  <T> Uni<T> write(Supplier<Uni<T>> work) {
    return onOwnContext(() -> Panache.withTransaction(work));
  }

  private <T> Uni<T> onOwnContext(Supplier<Uni<? extends T>> work) {
    return Uni.createFrom()
        .<T>emitter(
            result -> {
              Context context = VertxContext.createNewDuplicatedContext(vertx.getOrCreateContext());
              VertxContextSafetyToggle.setContextSafe(context, true);
              context.runOnContext(
                  ignored ->
                      Uni.createFrom()
                          .<T>deferred(work)
                          .subscribe()
                          .with(result::complete, result::fail));
            })
        .ifNoItem()
        .after(PATIENCE)
        .fail()
        .onFailure(Database::mayPass)
        .transform(Unavailable::new);
  }

  /**
   * Drivers report an outage in many ways, so this names the failures that are certainly not one.
   */
  private static boolean mayPass(Throwable failure) {
    return !(failure instanceof Refusal
        || failure instanceof BadInputException
        || failure instanceof NullPointerException
        || failure instanceof IllegalArgumentException
        || failure instanceof UncheckedIOException);
  }
}
