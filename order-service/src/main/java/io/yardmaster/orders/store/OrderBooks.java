package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.orders.LimitsConfig;
import io.yardmaster.orders.book.Layout;
import io.yardmaster.orders.book.OrderBook;
import io.yardmaster.orders.book.Quota;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.book.SiteRun;
import io.yardmaster.orders.book.StatusChange;
import io.yardmaster.orders.book.TrackedOrder;
import io.yardmaster.orders.store.WriteQueue.Change;
import io.yardmaster.telemetry.OrderProbe;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * All writing. A change locks its site's row, works on an {@link OrderBook} in memory, and is
 * stored with its journal lines and outgoing records in one transaction. That lock is all that
 * replicas need to agree.
 */
@Singleton
public final class OrderBooks {
  private final Database database;
  private final Layouts layouts;
  private final Outbox outbox;
  private final Quota quota;
  private final int mostSites;
  private final Map<String, WriteQueue> queues = new ConcurrentHashMap<>();

  OrderBooks(Database database, Layouts layouts, Outbox outbox, LimitsConfig limits) {
    this.database = database;
    this.layouts = layouts;
    this.outbox = outbox;
    quota = new Quota(limits.openOrders());
    mostSites = limits.sites();
  }

  /** Stores a valid site, starts its clock and opens it. Gives false if its id is taken. */
  public Uni<Boolean> register(Site site, double speed) {
    String document = Documents.write(site);
    return database
        .write(
            () ->
                Layouts.insert(site.id(), document)
                    .call(
                        isNew ->
                            isNew ? open(new Layout(site), speed) : Uni.createFrom().voidItem()))
        .invoke(outbox::wake);
  }

  private Uni<?> open(Layout layout, double speed) {
    String site = layout.id();
    SiteRun run = new SiteRun(new SiteClock(0, 0, speed));
    OrderBook book = new OrderBook(layout, run, List.of(), Instant.now(), quota);
    book.startClock(0, speed);
    RunRow row = new RunRow(site, Documents.write(run), 0);
    List<?> rows =
        List.of(
            row,
            new WaitsRow(site),
            new FleetRow(site, layout.fleet()),
            new TraceEndRow(layout.site()));
    return Sql.list(Long.class, "select count(*) from site_layout")
        .invoke(count -> requireRoomFor(count.get(0)))
        .chain(() -> Sql.persist(rows))
        .chain(() -> new BookWrites(book, Map.of(), 0).store(row, database));
  }

  private void requireRoomFor(long sites) {
    if (sites > mostSites) {
      throw new Refusal(Refusal.Kind.CONFLICT, "the limit of " + mostSites + " sites is reached");
    }
  }

  /**
   * Gives the work's result once the change is durable. If the work throws, nothing of it is kept.
   * It may be run more than once, and share its book with other changes.
   */
  public <T> Uni<T> change(String site, Scope scope, Function<OrderBook, T> work) {
    return layouts
        .of(site)
        .chain(() -> queues.computeIfAbsent(site, this::newQueue).add(scope, work));
  }

  private WriteQueue newQueue(String site) {
    return new WriteQueue(
        group ->
            layouts
                .of(site)
                .chain(layout -> database.write(() -> lockAndChange(layout, group)))
                .invoke(writes -> committed(site, writes)));
  }

  private void committed(String site, BookWrites writes) {
    if (writes.hasMail()) {
      outbox.wake();
    }
    OrderProbe probe = OrderProbe.of(site);
    for (StatusChange change : writes.book().statusChanges()) {
      probe.changed(change.id(), change.revision(), change.state(), change.vehicle());
    }
    writes
        .book()
        .deliveries()
        .forEach(each -> probe.delivered(each.serviceTime(), each.tardiness()));
  }

  private Uni<BookWrites> lockAndChange(Layout known, List<Change<?>> group) {
    Scope scope = Scope.union(group.stream().map(Change::scope).toList());
    // The orders are asked for at once, but read only after the lock has been taken.
    return Uni.combine()
        .all()
        .unis(RunRow.lock(known.id()), OrderTable.load(known.id(), scope))
        .collectFailures()
        .withUni((run, documents) -> changeLocked(known, run, documents, group));
  }

  private Uni<BookWrites> changeLocked(
      Layout known, RunRow run, List<String> documents, List<Change<?>> group) {
    return layouts
        .upToDate(known, run.read())
        .chain(layout -> database.compute(() -> workThrough(layout, run, documents, group)))
        .chain(writes -> writes.store(run, database));
  }

  /** Opens the book anew, without a change that has failed, until none fails. */
  private BookWrites workThrough(
      Layout layout, RunRow run, List<String> documents, List<Change<?>> group) {
    List<Change<?>> changes = new ArrayList<>(group);
    while (true) {
      List<TrackedOrder> orders = Documents.readAll(documents, TrackedOrder.class);
      OrderBook book = new OrderBook(layout, run.read(), orders, Instant.now(), quota);
      int done = 0;
      while (done < changes.size() && changes.get(done).tryOn(book)) {
        done++;
      }
      if (done == changes.size()) {
        Map<String, String> stored = new HashMap<>();
        for (int index = 0; index < orders.size(); index++) {
          stored.put(orders.get(index).id(), documents.get(index));
        }
        return new BookWrites(book, stored, layout.fleet().version());
      }
      changes.remove(done);
    }
  }
}
