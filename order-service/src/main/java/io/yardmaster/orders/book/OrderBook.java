package io.yardmaster.orders.book;

import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.site.SiteClock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A site's totals and some of its orders, open for one change, and all that the change gives rise
 * to. The store opens one book for a site at a time, and keeps all of a change or none of it.
 */
public final class OrderBook {
  // A user can cause any number of events; the oldest make room. Changes of state all stay.
  private static final int MAX_EVENTS_IN_HISTORY = 50;
  private static final int ORDERS_PER_COMMAND = 100;

  private final Layout layout;
  private final SiteRun run;
  private final Instant moment;
  private final Map<String, TrackedOrder> orders = new LinkedHashMap<>();
  private final List<Message.Command> commands = new ArrayList<>();
  private final List<Order> unsent = new ArrayList<>();
  private final List<StatusChange> statusChanges = new ArrayList<>();
  private final List<Message.Progress> logEntries = new ArrayList<>();
  private @Nullable List<Wait> waits;

  public OrderBook(Layout layout, SiteRun run, Collection<TrackedOrder> known, Instant moment) {
    this.layout = layout;
    this.run = run;
    this.moment = Instant.ofEpochMilli(moment.toEpochMilli());
    known.forEach(order -> orders.put(order.id(), order));
  }

  public SiteRun run() {
    return run;
  }

  /** The orders that it was opened with, and new ones. */
  public Collection<TrackedOrder> orders() {
    return Collections.unmodifiableCollection(orders.values());
  }

  /** What the path service must be told, in sequence. */
  public List<Message.Command> commands() {
    bundleUnsent();
    return List.copyOf(commands);
  }

  public List<StatusChange> statusChanges() {
    return List.copyOf(statusChanges);
  }

  /** The entries of the site's log that this change has projected. */
  public List<Message.Progress> logEntries() {
    return List.copyOf(logEntries);
  }

  /** Null if this change brings no news of them. */
  public @Nullable List<Wait> waits() {
    return waits;
  }

  /** Starts the site's clock, or lets it go on from where it had got to, and opens the site. */
  public SiteClock startClock(double notBefore, double speed) {
    run.reach(notBefore);
    run.clock = new SiteClock(run.latestTime, moment.toEpochMilli(), speed);
    send(new Message.OpenSite(layout.site(), run.clock));
    return run.clock;
  }

  Layout layout() {
    return layout;
  }

  /** The present, which a resumed clock will never be set back behind. */
  Receipt receipt() {
    run.reach(run.timeAt(moment.toEpochMilli()));
    return new Receipt(run.clock, run.latestTime);
  }

  @Nullable TrackedOrder find(String id) {
    return orders.get(id);
  }

  TrackedOrder get(String id) {
    TrackedOrder order = orders.get(id);
    if (order == null) {
      throw Refusal.noOrder(id);
    }
    return order;
  }

  /** Adds an order, which has no state until {@link #move} gives it one. */
  TrackedOrder add(Order order, Receipt receipt) {
    TrackedOrder added = new TrackedOrder(++run.ordersTaken, receipt, order);
    orders.put(order.id(), added);
    return added;
  }

  /** The one way to change an order's state, so that counts, history and listeners agree. */
  void move(TrackedOrder order, OrderState state, double at) {
    if (!order.history.isEmpty()) {
      if (order.state == state) {
        return;
      }
      run.counts.merge(order.state, -1L, Long::sum);
    }
    run.counts.merge(state, 1L, Long::sum);
    order.state = state;
    if (order.hasEnded()) {
      order.eta = null;
    }
    String time = moment.toString();
    order.history.add(new HistoryEntry(state, at, time, null, order.vehicle, order.reason));
    int revision = (int) order.history.stream().filter(entry -> entry.event() == null).count();
    statusChanges.add(
        new StatusChange(
            StatusChange.VERSION,
            layout.site().id(),
            order.id(),
            revision,
            state,
            at,
            time,
            order.vehicle,
            order.eta,
            order.reason));
  }

  void note(TrackedOrder order, HistoryEntry.Event event, double at, @Nullable String reason) {
    List<HistoryEntry> events =
        order.history.stream().filter(entry -> entry.event() != null).toList();
    if (events.size() >= MAX_EVENTS_IN_HISTORY) {
      order.history.remove(events.get(0));
    }
    order.history.add(
        new HistoryEntry(order.state, at, moment.toString(), event, order.vehicle, reason));
  }

  void submit(Order order) {
    unsent.add(order);
    if (unsent.size() == ORDERS_PER_COMMAND) {
      bundleUnsent();
    }
  }

  void send(Message.Command command) {
    bundleUnsent();
    commands.add(command);
  }

  private void bundleUnsent() {
    if (!unsent.isEmpty()) {
      commands.add(new Message.SubmitOrders(List.copyOf(unsent)));
      unsent.clear();
    }
  }

  void projected(Message.Progress entry) {
    logEntries.add(entry);
    run.logSequence = entry.sequence();
    run.reach(entry.at());
  }

  void replaceWaits(List<Wait> latest) {
    waits = latest;
  }
}
