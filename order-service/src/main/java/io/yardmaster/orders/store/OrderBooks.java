package io.yardmaster.orders.store;

import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.orders.book.Layout;
import io.yardmaster.orders.book.OrderBook;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.book.SiteRun;
import io.yardmaster.orders.book.TrackedOrder;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * All writing. A change locks its site's row, works on an {@link OrderBook} in memory, and is
 * stored with its journal lines and outgoing records in one transaction.
 */
@Singleton
public final class OrderBooks {
  private final Database database;
  private final Layouts layouts;
  private final Outbox outbox;

  OrderBooks(Database database, Layouts layouts, Outbox outbox) {
    this.database = database;
    this.layouts = layouts;
    this.outbox = outbox;
  }

  /**
   * Stores a valid site, starts its clock and opens it. Gives false if the same site is stored, and
   * fails with a {@link Refusal} if another has its id.
   */
  public Uni<Boolean> register(Site site, double speed) {
    Layout layout = new Layout(site);
    String document = Documents.write(site);
    return database
        .write(
            () ->
                Layouts.insert(site.id(), document)
                    .call(isNew -> isNew ? open(layout, speed) : Uni.createFrom().voidItem()))
        .invoke(outbox::wake)
        .call(() -> layouts.of(site.id()).invoke(stored -> requireSame(stored.site(), site)));
  }

  private static void requireSame(Site stored, Site site) {
    if (!stored.equals(site)) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "site \"" + site.id() + "\" exists with another layout or fleet; use a new id");
    }
  }

  private static Uni<Void> open(Layout layout, double speed) {
    String site = layout.site().id();
    SiteRun run = new SiteRun(new SiteClock(0, 0, speed));
    OrderBook book = new OrderBook(layout, run, List.of(), Instant.now());
    book.startClock(0, speed);
    RunRow row = new RunRow(site, run);
    return persist(List.of(row, new WaitsRow(site))).chain(() -> save(site, book, row, Map.of()));
  }

  /** Gives the work's result once the change is durable. If the work throws, nothing is kept. */
  public <T> Uni<T> change(String site, Scope scope, Function<OrderBook, T> work) {
    return layouts
        .of(site)
        .chain(layout -> database.write(() -> lockAndChange(layout, scope, work)))
        .map(
            changed -> {
              if (changed.hasLetters()) {
                outbox.wake();
              }
              return changed.result();
            });
  }

  private record Changed<T>(T result, boolean hasLetters) {}

  private static <T> Uni<Changed<T>> lockAndChange(
      Layout layout, Scope scope, Function<OrderBook, T> work) {
    String site = layout.site().id();
    return RunRow.<RunRow>findById(site, LockModeType.PESSIMISTIC_WRITE)
        .chain(run -> OrderRow.load(site, scope).chain(rows -> apply(layout, run, rows, work)));
  }

  private static <T> Uni<Changed<T>> apply(
      Layout layout, RunRow run, List<OrderRow> rows, Function<OrderBook, T> work) {
    Map<String, OrderRow> rowsById = new HashMap<>();
    List<TrackedOrder> orders = new ArrayList<>();
    for (OrderRow row : rows) {
      TrackedOrder order = row.read();
      orders.add(order);
      rowsById.put(order.id(), row);
    }
    OrderBook book = new OrderBook(layout, run.read(), orders, Instant.now());
    T result = work.apply(book);
    boolean hasLetters = !book.commands().isEmpty() || !book.statusChanges().isEmpty();
    return save(layout.site().id(), book, run, rowsById)
        .replaceWith(new Changed<>(result, hasLetters));
  }

  private static Uni<Void> save(
      String site, OrderBook book, RunRow run, Map<String, OrderRow> rowsById) {
    // Hibernate batches neighbours of one kind, and sends what is queued before an outbox row.
    List<Object> added = new ArrayList<>();
    for (TrackedOrder order : book.orders()) {
      OrderRow row = rowsById.get(order.id());
      if (row == null) {
        added.add(new OrderRow(site, order));
      } else {
        row.write(order);
      }
    }
    for (Message.Progress entry : book.logEntries()) {
      added.add(new JournalRow(site, run.nextJournalPosition(), entry));
    }
    List<OutboxRow> outgoing = new ArrayList<>();
    for (Message command : book.commands()) {
      outgoing.add(new OutboxRow(site, Topics.name(command.topic()), Documents.write(command)));
    }
    if (!book.statusChanges().isEmpty()) {
      String lines = Documents.writeLines(book.statusChanges());
      added.add(new JournalRow(site, run.nextJournalPosition(), lines));
      outgoing.add(new OutboxRow(site, Topics.ORDER_STATUS, lines));
    }
    added.addAll(outgoing);
    run.write(book.run());
    List<Wait> waits = book.waits();
    Uni<Void> saved = persist(added);
    return waits == null ? saved : saved.call(() -> WaitsRow.replace(site, waits));
  }

  private static Uni<Void> persist(List<?> rows) {
    return Panache.getSession().chain(session -> session.persistAll(rows.toArray()));
  }
}
