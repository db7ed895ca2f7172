package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.yardmaster.orders.book.Layout;
import io.yardmaster.orders.book.Refusal;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Each site's layout and fleet. They never change, so every replica keeps those it has read. */
@Singleton
public final class Layouts {
  private final Database database;
  private final Map<String, Layout> layouts = new ConcurrentHashMap<>();

  Layouts(Database database) {
    this.database = database;
  }

  /** Fails with a {@link Refusal} if there is no such site. */
  public Uni<Layout> of(String site) {
    Layout known = layouts.get(site);
    if (known != null) {
      return Uni.createFrom().item(known);
    }
    if (site.indexOf('\0') >= 0) {
      return Uni.createFrom().failure(Refusal.noSite(site));
    }
    return database
        .read(() -> LayoutRow.<LayoutRow>findById(site))
        .onItem()
        .ifNull()
        .failWith(() -> Refusal.noSite(site))
        .emitOn(Infrastructure.getDefaultWorkerPool())
        .map(row -> layouts.computeIfAbsent(site, id -> new Layout(row.read())));
  }

  /** Within a transaction, stores a site unless its id is taken, and tells whether it did. */
  static Uni<Boolean> insert(String site, String document) {
    String insert = "insert into site_layout values (?1, ?2) on conflict do nothing";
    return Panache.getSession()
        .chain(
            session ->
                session
                    .createNativeQuery(insert)
                    .setParameter(1, site)
                    .setParameter(2, document)
                    .executeUpdate())
        .map(inserted -> inserted > 0);
  }
}
