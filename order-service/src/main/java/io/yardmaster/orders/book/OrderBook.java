package io.yardmaster.orders.book;

import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Wait;
import io.yardmaster.model.order.Incident;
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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A site's totals and some of its orders, open for one change, and all that the change gives rise
 * to. The store opens one book for a site at a time, and keeps all of a change or none of it.
 */
public final class OrderBook {
  // A user can cause any number of events; the oldest make room. Changes of state all stay.
  private static final int MAX_EVENTS_IN_HISTORY = 50;

  private final Quota quota;
  private final SiteRun run;
  private final Instant moment;
  private final String time;
  private final Map<String, TrackedOrder> orders = new LinkedHashMap<>();
  private final Commands commands;
  private final List<Delivery> deliveries = new ArrayList<>();
  private final List<StatusChange> statusChanges = new ArrayList<>();
  private final List<Message.Progress> logEntries = new ArrayList<>();
  private Layout layout;
  private @Nullable List<Wait> waits;
  private @Nullable String author;

  public OrderBook(
      Layout layout, SiteRun run, Collection<TrackedOrder> known, Instant moment, Quota quota) {
    this.quota = quota;
    this.layout = layout;
    this.run = run;
    this.moment = Instant.ofEpochMilli(moment.toEpochMilli());
    time = this.moment.toString();
    commands = new Commands(run, this.moment);
    known.forEach(order -> orders.put(order.id(), order));
  }

  public SiteRun run() {
    return run;
  }

  /** The orders that it was opened with, and new ones. */
  public Collection<TrackedOrder> orders() {
    return Collections.unmodifiableCollection(orders.values());
  }

  /** What the path service must be told, in sequence. Call it before the run is stored. */
  public List<Message.Command> commands() {
    return commands.all();
  }

  public List<StatusChange> statusChanges() {
    return List.copyOf(statusChanges);
  }

  public List<Delivery> deliveries() {
    return List.copyOf(deliveries);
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
    commands.send(new Message.OpenSite(layout.registered(), run.clock));
    return run.clock;
  }

  /** Does work whose incidents have this author. Others may work on the book before and after. */
  public <T> T onBehalfOf(@Nullable String name, Function<OrderBook, T> work) {
    author = name;
    try {
      return work.apply(this);
    } finally {
      author = null;
    }
  }

  /** Gives an incident its author, and an id unless it has one. */
  Incident signed(Incident incident) {
    Incident.Origin given = incident.origin();
    String id = given == null ? run.nextIncidentId(moment) : given.id();
    return incident.withOrigin(new Incident.Origin(id, author));
  }

  /** With the fleet as this change leaves it. */
  public Layout layout() {
    return layout;
  }

  void replaceFleet(Fleet changed) {
    layout = layout.with(changed);
    run.fleetVersion = changed.version();
  }

  Commands outgoing() {
    return commands;
  }

  void requireRoomForOrder() {
    quota.requireRoomForOrder(run);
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

  void move(TrackedOrder order, OrderState state, double at) {
    move(order, state, at, null);
  }

  /** The one way to change an order's state, so that counts, history and listeners agree. */
  void move(TrackedOrder order, OrderState state, double at, Incident.@Nullable Origin cause) {
    if (!order.history.isEmpty()) {
      if (order.state == state) {
        return;
      }
      run.counts.merge(order.state, -1L, Long::sum);
      run.openWeight -= openWeight(order);
    }
    run.counts.merge(state, 1L, Long::sum);
    order.state = state;
    run.openWeight += openWeight(order);
    if (order.hasEnded()) {
      order.eta = null;
    }
    order.history.add(
        new HistoryEntry(state, at, time, null, order.vehicle, order.reason).answering(cause));
    int revision = (int) order.history.stream().filter(entry -> entry.event() == null).count();
    statusChanges.add(
        new StatusChange(
            StatusChange.VERSION,
            layout.id(),
            order.id(),
            revision,
            state,
            at,
            time,
            order.vehicle,
            order.eta,
            order.reason,
            order.stops(),
            order.order.metadata()));
  }

  void note(
      TrackedOrder order,
      HistoryEntry.Event event,
      double at,
      @Nullable String reason,
      Incident asked) {
    List<HistoryEntry> events =
        order.history.stream().filter(entry -> entry.event() != null).toList();
    if (events.size() >= MAX_EVENTS_IN_HISTORY) {
      order.history.remove(events.get(0));
    }
    order.history.add(
        new HistoryEntry(order.state, at, time, event, order.vehicle, reason)
            .answering(asked.origin()));
  }

  /** The one way to change what an order asks for. */
  void replace(TrackedOrder order, Order changed) {
    run.openWeight -= openWeight(order);
    order.original = order.asSubmitted();
    order.order = changed;
    run.openWeight += openWeight(order);
  }

  private static int openWeight(TrackedOrder order) {
    return order.hasEnded() ? 0 : Quota.weight(order.order);
  }

  void delivered(Delivery delivery) {
    deliveries.add(delivery);
    run.makespan = Math.max(run.makespan, delivery.at());
    run.totalServiceTime += delivery.serviceTime();
    run.maxServiceTime = Math.max(run.maxServiceTime, delivery.serviceTime());
    run.tardiness += delivery.tardiness();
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
