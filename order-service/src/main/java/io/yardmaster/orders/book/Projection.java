package io.yardmaster.orders.book;

import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Message.Forecasts;
import io.yardmaster.model.message.Message.Outlook;
import io.yardmaster.model.message.Message.Progress;
import io.yardmaster.model.order.OrderState;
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
  /**
   * What a batch came to.
   *
   * @param entries those that were new to the book
   * @param missing the entry that the book needs next, if the batch went on beyond it; else 0
   */
  public record Result(List<Progress> entries, long missing) {}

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

  /**
   * Leaves out the entries after a gap.
   *
   * @param lost an entry that is known to be gone, so that the book leaps from it to a checkpoint
   */
  public Result applyTo(OrderBook book, long lost) {
    Queue<Forecasts> unapplied = new ArrayDeque<>(forecasts);
    FactEffects effects = new FactEffects(book);
    List<Progress> fresh = new ArrayList<>();
    long missing = 0;
    for (Progress entry : entries) {
      while (!unapplied.isEmpty() && unapplied.element().at() <= entry.at()) {
        apply(unapplied.remove(), book);
      }
      long expected = book.run().logSequence + 1;
      boolean beyond = entry.sequence() > expected;
      if (entry.sequence() == expected || (beyond && expected == lost && entry.isCheckpoint())) {
        entry.facts().forEach(fact -> effects.apply(fact, entry.at()));
        book.projected(entry);
        fresh.add(entry);
        missing = 0;
      } else if (beyond) {
        missing = expected;
      }
    }
    unapplied.forEach(batch -> apply(batch, book));
    if (outlook != null) {
      book.replaceWaits(outlook.waits());
    }
    return new Result(fresh, missing);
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
