package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.yardmaster.orders.book.Layout;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.book.SiteRun;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Each site's layout and fleet. Every replica keeps those that it has read: a layout never changes,
 * and a site's run tells when its fleet has.
 */
@Singleton
public final class Layouts {
  private final Database database;
  private final Map<String, Layout> layouts = new ConcurrentHashMap<>();

  Layouts(Database database) {
    this.database = database;
  }

  /** Its fleet may be out of date. Fails with a {@link Refusal} if there is no such site. */
  public Uni<Layout> of(String site) {
    Layout known = layouts.get(site);
    if (known != null) {
      return Uni.createFrom().item(known);
    }
    if (site.indexOf('\0') >= 0) {
      return Uni.createFrom().failure(Refusal.noSite(site));
    }
    return database.read(
        () ->
            LayoutRow.<LayoutRow>findById(site)
                .onItem()
                .ifNull()
                .failWith(() -> Refusal.noSite(site))
                .chain(row -> database.compute(() -> remember(new Layout(row.read())))));
  }

  /** Within a session that has not changed the fleet, the layout with the fleet of this run. */
  Uni<Layout> upToDate(Layout known, SiteRun run) {
    if (known.fleet().version() >= run.fleetVersion()) {
      return Uni.createFrom().item(known);
    }
    return FleetRow.<FleetRow>findById(known.id())
        .chain(row -> database.compute(() -> remember(known.with(row.read()))));
  }

  private Layout remember(Layout read) {
    return layouts.merge(
        read.id(),
        read,
        (old, fresh) -> old.fleet().version() >= fresh.fleet().version() ? old : fresh);
  }

  /** Within a transaction, stores a site unless its id is taken, and tells whether it did. */
  static Uni<Boolean> insert(String site, String document) {
    return Sql.update(
            "insert into site_layout values ($1, $2) on conflict do nothing", site, document)
        .map(inserted -> inserted > 0);
  }
}
