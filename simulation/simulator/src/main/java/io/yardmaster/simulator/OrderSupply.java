package io.yardmaster.simulator;

import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Sends a scenario's orders and incidents to the site. Orders go all at once, or with a backlog one
 * for each that has ended. An incident about an order that is still held back follows that order.
 */
final class OrderSupply {
  private final List<Order> orders;
  private final int backlog;
  private final Consumer<Message> out;
  private final Map<String, List<Incident>> incidentsOfUnsent = new HashMap<>();
  private final Map<String, Double> sentAt = new HashMap<>();
  private int sent;

  OrderSupply(Scenario scenario, Consumer<Message> out) {
    this.out = out;
    orders = scenario.orders();
    backlog = scenario.backlog();
    if (backlog > 0) {
      orders.forEach(order -> incidentsOfUnsent.put(order.id(), new ArrayList<>()));
    }
  }

  /** Sends the orders that are due once so many have ended. */
  void topUp(int ended, double now) {
    int due = backlog == 0 ? orders.size() : (int) Math.min(orders.size(), (long) backlog + ended);
    if (sent == due) {
      return;
    }
    List<Order> next = orders.subList(sent, due);
    sent = due;
    if (backlog == 0) {
      out.accept(new Message.SubmitOrders(next));
      return;
    }
    next.forEach(order -> sentAt.put(order.id(), now));
    out.accept(new Message.SubmitOrders(next.stream().map(this::releasedWhenSent).toList()));
    for (Order order : next) {
      List<Incident> waiting = incidentsOfUnsent.remove(order.id());
      if (waiting != null) {
        waiting.forEach(this::raise);
      }
    }
  }

  void raise(Incident incident) {
    List<Incident> waiting =
        incident instanceof Incident.OnOrder about ? incidentsOfUnsent.get(about.orderId()) : null;
    if (waiting != null) {
      waiting.add(incident);
    } else if (backlog > 0 && incident instanceof Incident.Change change) {
      // With no patch, since that may set the release. The whole order has all earlier changes.
      Order whole = releasedWhenSent(change.order());
      out.accept(
          new Message.RaiseIncident(
              new Incident.Change(change.at(), whole, null, change.origin())));
    } else {
      out.accept(new Message.RaiseIncident(incident));
    }
  }

  private Order releasedWhenSent(Order order) {
    return order.toBuilder().release(sentAt.getOrDefault(order.id(), order.release())).build();
  }
}
