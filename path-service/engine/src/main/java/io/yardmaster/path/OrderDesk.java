package io.yardmaster.path;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.path.state.OrderLedger;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.OrderRecord.Phase;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Queue;

/** Admits orders, opens each at its release, and drops those that will not be served. */
final class OrderDesk {
  // An entry must fit one Kafka record. The rest stay due, and follow at once.
  private static final int MOST_IN_ONE_ENTRY = 10_000;

  private final SiteLog log;

  OrderDesk(SiteLog log) {
    this.log = log;
  }

  void admit(Order order, double now) {
    if (ledger().find(order.id()) == null) {
      put(order, order.release() > now);
    }
  }

  /** Replaces an order that is not bound. Once open, it stays open whatever its new release. */
  void replace(Order order, double now) {
    put(order, order.release() > now && !ledger().isOpen(order.id()));
  }

  private void put(Order order, boolean later) {
    log.write(later ? new Fact.OrderDeferred(order) : new Fact.OrderOpened(order));
    for (String earlier : order.after()) {
      OrderRecord record = ledger().find(earlier);
      if (record != null && record.phase() == Phase.DROPPED) {
        drop(order.id(), OrderState.FAILED, cannotFollow(record));
        return;
      }
    }
  }

  void reject(String id, String reason) {
    if (ledger().isOpen(id)) {
      drop(id, OrderState.REJECTED, reason);
    }
  }

  /** Drops an order that is not bound, and with it all that had to come after it. */
  void drop(String id, OrderState state, String reason) {
    log.write(new Fact.OrderDropped(id, state, reason));
    Queue<String> dropped = new ArrayDeque<>(List.of(id));
    while (!dropped.isEmpty()) {
      OrderRecord earlier = ledger().get(dropped.remove());
      for (String follower : ledger().followersOf(earlier.order().id())) {
        log.write(new Fact.OrderDropped(follower, OrderState.FAILED, cannotFollow(earlier)));
        dropped.add(follower);
      }
    }
  }

  private static String cannotFollow(OrderRecord earlier) {
    String outcome = earlier.outcome().name().toLowerCase(Locale.ROOT);
    return "it must come after order " + earlier.order().id() + ", which ended as " + outcome;
  }

  void openDue(double now) {
    for (int opened = 0; opened < MOST_IN_ONE_ENTRY && nextDue() <= now; opened++) {
      log.write(new Fact.OrderOpened(requireNonNull(ledger().nextDeferred())));
    }
  }

  double nextDue() {
    Order next = ledger().nextDeferred();
    return next == null ? Double.POSITIVE_INFINITY : next.release();
  }

  private OrderLedger ledger() {
    return log.state().orders();
  }
}
