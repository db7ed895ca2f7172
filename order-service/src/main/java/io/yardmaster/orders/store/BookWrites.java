package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import io.yardmaster.orders.book.OrderBook;
import io.yardmaster.orders.book.TrackedOrder;
import io.yardmaster.orders.store.OrderTable.Row;
import jakarta.ws.rs.POST;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/**
 * Stores all that has changed in a closed {@link OrderBook}. Writing the JSON takes about as long
 * as the database takes to store it, so each part is made ready while the one before is being
 * stored.
 */
final class BookWrites {
  private static final int ORDERS_IN_PART = 400;

  private static final String POST =
      """
      insert into outbox (site, destination, records)
      select cast(?1 as text), destination, records
      from unnest(cast(?2 as text[]), cast(?3 as text[])) with ordinality as given(destination, records, place)
      order by place
      """;

  private record Letters(String topic, String lines) {}

  private final OrderBook book;
  private final String site;
  private final Map<String, String> stored;
  private final long storedFleet;
  private final List<Supplier<Uni<?>>> statements = new ArrayList<>();
  private final List<Object> newRows = new ArrayList<>();
  private final List<Letters> letters = new ArrayList<>();
  private long journalEnd;

  /**
   * Takes what the book was opened with, to compare.
   *
   * @param stored the documents of its orders, by id
   * @param storedFleet the version of its fleet
   */
  BookWrites(OrderBook book, Map<String, String> stored, long storedFleet) {
    this.book = book;
    this.stored = stored;
    this.storedFleet = storedFleet;
    site = book.layout().id();
  }

  /** Within the transaction that holds this row's lock. */
  Uni<BookWrites> store(RunRow run, Database database) {
    journalEnd = run.journalEnd;
    List<Callable<Uni<?>>> parts = new ArrayList<>();
    List<TrackedOrder> orders = List.copyOf(book.orders());
    for (int from = 0; from < orders.size(); from += ORDERS_IN_PART) {
      List<TrackedOrder> some =
          orders.subList(from, Math.min(orders.size(), from + ORDERS_IN_PART));
      parts.add(() -> prepareOrders(some));
    }
    parts.add(() -> prepareTheRest(run));
    return database.inStep(parts).replaceWith(this);
  }

  private Uni<?> prepareTheRest(RunRow run) {
    addLog(book.logEntries());
    addLetters();
    if (book.run().fleetVersion() != storedFleet) {
      String fleet = Documents.write(book.layout().fleet());
      statements.add(() -> FleetRow.update("document = ?1 where site = ?2", fleet, site));
    }
    List<Wait> waits = book.waits();
    if (waits != null) {
      statements.add(() -> WaitsRow.replace(site, waits));
    }
    if (!book.deliveries().isEmpty()) {
      statements.add(() -> Figures.add(site, book.deliveries()));
    }
    String totals = Documents.write(book.run());
    Uni<?> all = Uni.createFrom().voidItem();
    for (Supplier<Uni<?>> statement : statements) {
      all = all.call(statement);
    }
    return all.invoke(() -> run.write(totals, journalEnd)).chain(() -> Sql.persist(newRows));
  }

  private Uni<?> prepareOrders(List<TrackedOrder> orders) {
    List<Row> added = new ArrayList<>();
    List<Row> changed = new ArrayList<>();
    for (TrackedOrder order : orders) {
      String before = stored.get(order.id());
      String document = Documents.write(order);
      if (!document.equals(before)) {
        (before == null ? added : changed).add(new Row(order, document));
      }
    }
    Uni<?> replace = OrderTable.replace(site, changed);
    return OrderTable.insert(site, added).call(() -> replace);
  }

  private void addLog(List<Message.Progress> entries) {
    if (entries.isEmpty()) {
      return;
    }
    int start = entries.size() - 1;
    while (start > 0 && !entries.get(start).isCheckpoint()) {
      start--;
    }
    if (entries.get(start).isCheckpoint()) {
      statements.add(() -> LogRow.delete("site = ?1", site));
    }
    newRows.add(new LogRow(site, entries.subList(start, entries.size())));
    List<Message.Progress> happenings = JournalRow.happeningsIn(entries);
    if (!happenings.isEmpty()) {
      addToJournal(JournalRow.Kind.HAPPENING, Documents.writeEntries(happenings));
    }
  }

  private void addLetters() {
    for (Message command : book.commands()) {
      letters.add(new Letters(Topics.name(command.topic()), Documents.write(command)));
    }
    if (!book.statusChanges().isEmpty()) {
      String lines = Documents.writeChanges(book.statusChanges());
      addToJournal(JournalRow.Kind.STATUS, lines);
      letters.add(new Letters(Topics.ORDER_STATUS, lines));
    }
    if (!letters.isEmpty()) {
      statements.add(
          () ->
              Sql.update(
                  POST,
                  site,
                  Sql.column(letters, Letters::topic),
                  Sql.column(letters, Letters::lines)));
    }
  }

  private void addToJournal(JournalRow.Kind kind, String document) {
    newRows.add(new JournalRow(site, ++journalEnd, kind, document));
  }

  OrderBook book() {
    return book;
  }

  boolean hasLetters() {
    return !letters.isEmpty();
  }
}
