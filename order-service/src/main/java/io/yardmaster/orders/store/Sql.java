package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;

/** Native statements in the current session, for what entities would do a row at a time. */
final class Sql {
  private Sql() {}

  static Uni<Integer> update(String sql, Object... parameters) {
    return Panache.getSession()
        .chain(
            session -> {
              Mutiny.Query<?> query = session.createNativeQuery(sql);
              bind(query, parameters);
              return query.executeUpdate();
            });
  }

  /** The type is an entity, or that of the one column. */
  static <T> Uni<List<T>> list(Class<T> type, String sql, Object... parameters) {
    return Panache.getSession()
        .chain(
            session -> {
              Mutiny.SelectionQuery<T> query = session.createNativeQuery(sql, type);
              bind(query, parameters);
              return query.getResultList();
            });
  }

  /** One column of many rows, as a parameter that {@code unnest} takes. */
  static <T> String[] column(List<T> rows, Function<T, Object> cell) {
    return rows.stream().map(row -> String.valueOf(cell.apply(row))).toArray(String[]::new);
  }

  static Uni<Void> persist(List<?> rows) {
    return Panache.getSession().chain(session -> session.persistAll(rows.toArray()));
  }

  private static void bind(Mutiny.AbstractQuery query, Object[] parameters) {
    for (int index = 0; index < parameters.length; index++) {
      query.setParameter(index + 1, parameters[index]);
    }
  }
}
