package io.yardmaster.path;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.path.state.OrderLedger;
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

  /** Only a command with a serial is sure to be no repeat, and so may use an ended order's id. */
  void admit(Message.SubmitOrders submitted, double now) {
    for (Order order : submitted.orders()) {
      String id = order.id();
      if (submitted.serial() == 0 ? !ledger().knows(id) : ledger().isOver(id)) {
        admit(order, now);
      }
    }
    seekPredecessors(submitted.orders());
  }

  /** The order service refuses cycles, but a scheduled change can overtake an order on its way. */
  private void admit(Order order, double now) {
    put(order, now);
    String cycle = ledger().isOver(order.id()) ? null : ledger().cycleClosedBy(order);
    if (cycle != null) {
      drop(order.id(), OrderState.REJECTED, cycle);
    }
  }

  /** Replaces an order that is not bound. One whose release is put off is deferred again. */
  void replace(Order order, double now) {
    put(order, now);
    seekPredecessors(List.of(order));
  }

  private void put(Order order, double now) {
    log.write(order.release() > now ? new Fact.OrderDeferred(order) : new Fact.OrderOpened(order));
    for (String earlier : order.after()) {
      OrderState outcome = ledger().outcome(earlier);
      if (outcome != null && outcome != OrderState.DELIVERED) {
        drop(order.id(), OrderState.FAILED, cannotFollow(earlier));
        return;
      }
    }
  }

  private void seekPredecessors(List<Order> orders) {
    List<String> unknown =
        orders.stream()
            .flatMap(order -> order.after().stream())
            .filter(id -> !ledger().knows(id))
            .distinct()
            .toList();
    if (!unknown.isEmpty()) {
      log.write(new Fact.OrdersSought(unknown));
    }
  }

  /** Takes the order service's word on a forgotten order, if some order waits for it. */
  void remember(String id, OrderState outcome) {
    if (!ledger().knows(id) && !ledger().followersOf(id).isEmpty()) {
      log.write(new Fact.OrderRemembered(id, outcome));
      if (outcome != OrderState.DELIVERED) {
        failFollowersOf(id);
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
    failFollowersOf(id);
  }

  private void failFollowersOf(String id) {
    Queue<String> dropped = new ArrayDeque<>(List.of(id));
    for (String earlier = dropped.poll(); earlier != null; earlier = dropped.poll()) {
      for (String follower : ledger().followersOf(earlier)) {
        log.write(new Fact.OrderDropped(follower, OrderState.FAILED, cannotFollow(earlier)));
        dropped.add(follower);
      }
    }
  }

  private String cannotFollow(String earlier) {
    String outcome = requireNonNull(ledger().outcome(earlier)).name().toLowerCase(Locale.ROOT);
    return "it must come after order " + earlier + ", which ended as " + outcome;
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
