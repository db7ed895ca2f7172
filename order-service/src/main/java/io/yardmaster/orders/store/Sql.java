package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.impl.MutinySessionImpl;
import org.hibernate.reactive.pool.ReactiveConnection;

/**
 * Native statements in the current session, for all that is done often or to many rows.
 *
 * <p>They go straight to the session's connection, since Hibernate plans a native query anew each
 * time, at a higher cost than running it. Each can be made ready on any thread, and runs when it is
 * subscribed to.
 */
final class Sql {
  private Sql() {}

  static Uni<Integer> update(String sql, Object... parameters) {
    return run(connection -> connection.update(sql, parameters));
  }

  /** The values of a query's one column. */
  static <T> Uni<List<T>> list(Class<T> type, String sql, Object... parameters) {
    return rows(row -> type.cast(row[0]), sql, parameters);
  }

  static <T> Uni<List<T>> rows(Function<Object[], T> reader, String sql, Object... parameters) {
    return run(connection -> connection.select(sql, parameters))
        .map(
            result -> {
              List<T> rows = new ArrayList<>(result.size());
              result.forEachRemaining(row -> rows.add(reader.apply(row)));
              return rows;
            });
  }

  /** Runs all, in one round trip. Even after a failure it ends only when none is under way. */
  static Uni<?> together(List<Uni<?>> statements) {
    return Uni.combine().all().unis(statements).collectFailures().discardItems();
  }

  static Uni<Void> persist(List<?> rows) {
    return Panache.getSession()
        .chain(session -> session.persistAll(rows.toArray()).call(session::flush));
  }

  private static <T> Uni<T> run(Function<ReactiveConnection, CompletionStage<T>> statement) {
    return Uni.createFrom()
        .deferred(Panache::getSession)
        .map(session -> ((MutinySessionImpl) session).getReactiveConnection())
        .chain(connection -> Uni.createFrom().completionStage(statement.apply(connection)));
  }
}
