package io.yardmaster.orders.book;

import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Message.Forecasts;
import io.yardmaster.model.message.Message.Outlook;
import io.yardmaster.model.message.Message.Progress;
import io.yardmaster.model.order.OrderState;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Brings an order book up to date with a batch of one site's log entries, forecasts and outlooks.
 *
 * <p>Messages come at least once, and there is no order between the three kinds. The log is the
 * truth: an entry counts once, by its sequence, and no forecast undoes what it says.
 */
public final class Projection {
  private static final System.Logger LOG = System.getLogger(Projection.class.getName());

  private final List<Progress> entries = new ArrayList<>();
  private final List<Forecasts> forecasts = new ArrayList<>();
  private @Nullable Outlook outlook;

  /** Other kinds of message are ignored. */
  public Projection(List<? extends Message> messages) {
    for (Message message : messages) {
      if (message instanceof Progress entry) {
        entries.add(entry);
      } else if (message instanceof Forecasts batch) {
        forecasts.add(batch);
      } else if (message instanceof Outlook latest) {
        outlook = latest;
      }
    }
  }

  public Scope scope() {
    Set<String> ids = new HashSet<>();
    entries.forEach(entry -> entry.facts().forEach(fact -> FactEffects.addOrdersOf(fact, ids)));
    forecasts.forEach(batch -> batch.forecasts().forEach(forecast -> ids.add(forecast.order())));
    return Scope.of(ids);
  }

  /** Returns the log entries that were new to the book. */
  public List<Progress> applyTo(OrderBook book) {
    Queue<Forecasts> unapplied = new ArrayDeque<>(forecasts);
    FactEffects effects = new FactEffects(book);
    for (Progress entry : entries) {
      while (!unapplied.isEmpty() && unapplied.element().at() <= entry.at()) {
        apply(unapplied.remove(), book);
      }
      long expected = book.run().logSequence + 1;
      if (entry.sequence() > expected) {
        // Waiting would not bring the lost entries back, and would hold up other sites.
        LOG.log(
            Level.ERROR,
            "Site {0}: the log goes on at entry {1}, but the database needs entry {2} next",
            book.layout().site().id(),
            entry.sequence(),
            expected);
        break;
      }
      if (entry.sequence() == expected) {
        entry.facts().forEach(fact -> effects.apply(fact, entry.at()));
        book.projected(entry);
      }
    }
    unapplied.forEach(batch -> apply(batch, book));
    if (outlook != null) {
      book.replaceWaits(outlook.waits());
    }
    return book.logEntries();
  }

  private static void apply(Forecasts batch, OrderBook book) {
    for (Forecast forecast : batch.forecasts()) {
      TrackedOrder order = book.find(forecast.order());
      if (order != null && !order.hasEnded()) {
        apply(forecast, batch.at(), order, book);
      }
    }
  }

  private static void apply(Forecast forecast, double at, TrackedOrder order, OrderBook book) {
    boolean mayReassign = !order.hasBegun() && at >= order.vehicleAsOf;
    boolean sameVehicle = Objects.equals(forecast.vehicle(), order.vehicle);
    if (mayReassign || sameVehicle) {
      order.eta = forecast.eta();
      order.reason = forecast.reason();
    }
    if (mayReassign && !sameVehicle) {
      order.vehicle = forecast.vehicle();
      order.vehicleAsOf = at;
      book.move(order, order.vehicle == null ? OrderState.ACCEPTED : OrderState.ASSIGNED, at);
    }
  }
}
