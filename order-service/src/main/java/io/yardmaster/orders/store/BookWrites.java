package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import io.yardmaster.orders.book.OrderBook;
import io.yardmaster.orders.book.TrackedOrder;
import io.yardmaster.orders.store.OrderTable.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * Stores all that has changed in a closed {@link OrderBook}. Writing the JSON takes about as long
 * as the database takes to store it, so each part is made ready while those before are being
 * stored.
 */
final class BookWrites {
  private static final int ORDERS_IN_PART = 400;

  private final OrderBook book;
  private final String site;
  private final Map<String, String> stored;
  private final long storedFleet;
  private final List<Uni<?>> statements = new ArrayList<>();
  private final List<Outbox.Parcel> parcels = new ArrayList<>();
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
    parts.add(this::prepareTheRest);
    return database.pipeline(parts).replaceWith(this);
  }

  private Uni<?> prepareTheRest() {
    addLog(book.logEntries());
    addParcels();
    if (book.run().fleetVersion() != storedFleet) {
      statements.add(FleetRow.replace(site, book.layout().fleet()));
    }
    List<Wait> waits = book.waits();
    if (waits != null) {
      statements.add(WaitsRow.replace(site, waits));
    }
    if (!book.deliveries().isEmpty()) {
      statements.add(Figures.add(site, book.deliveries()));
    }
    statements.add(RunRow.replace(site, book.run(), journalEnd));
    return Sql.together(statements);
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
    return Sql.together(List.of(OrderTable.insert(site, added), OrderTable.replace(site, changed)));
  }

  private void addLog(List<Message.Progress> entries) {
    if (entries.isEmpty()) {
      return;
    }
    statements.add(LogRow.append(site, entries));
    List<Message.Progress> happenings = JournalRow.happeningsIn(entries);
    if (!happenings.isEmpty()) {
      addToJournal(JournalRow.Kind.HAPPENING, Documents.packMessages(happenings));
    }
  }

  private void addParcels() {
    for (Message command : book.commands()) {
      Buffer line = Documents.packMessages(List.of(command));
      parcels.add(new Outbox.Parcel(site, Topics.name(command.topic()), line));
    }
    if (!book.statusChanges().isEmpty()) {
      Buffer lines = Documents.packChanges(book.statusChanges());
      addToJournal(JournalRow.Kind.STATUS, lines);
      parcels.add(new Outbox.Parcel(site, Topics.ORDER_STATUS, lines));
    }
    if (!parcels.isEmpty()) {
      statements.add(Outbox.post(parcels));
    }
  }

  private void addToJournal(JournalRow.Kind kind, Buffer lines) {
    statements.add(JournalRow.insert(site, ++journalEnd, kind, lines));
  }

  OrderBook book() {
    return book;
  }

  boolean hasMail() {
    return !parcels.isEmpty();
  }
}
