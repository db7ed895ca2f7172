package io.yardmaster.orders.book;

import io.yardmaster.model.message.Message;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What one change has to tell the path service, in sequence. */
final class Commands {
  private static final int ORDERS_PER_COMMAND = 100;

  private final SiteRun run;
  private final Instant moment;
  private final List<Message.Command> commands = new ArrayList<>();
  private final List<Order> unsent = new ArrayList<>();

  Commands(SiteRun run, Instant moment) {
    this.run = run;
    this.moment = moment;
  }

  void submit(Order order) {
    unsent.add(order);
    if (unsent.size() == ORDERS_PER_COMMAND) {
      bundleUnsent();
    }
  }

  void raise(Incident incident) {
    bundleUnsent();
    run.incidentWeight += Quota.weight(incident);
    commands.add(new Message.RaiseIncident(incident, nextSerial()));
  }

  /** For a command that does no harm if it comes twice. */
  void send(Message.Command command) {
    bundleUnsent();
    commands.add(command);
  }

  List<Message.Command> all() {
    bundleUnsent();
    return List.copyOf(commands);
  }

  private void bundleUnsent() {
    if (!unsent.isEmpty()) {
      commands.add(new Message.SubmitOrders(List.copyOf(unsent), nextSerial()));
      unsent.clear();
    }
  }

  /** Following real time, serials still rise after the database was restored from a backup. */
  private long nextSerial() {
    run.lastSerial = Math.max(run.lastSerial + 1, moment.toEpochMilli() * 1000);
    return run.lastSerial;
  }
}
