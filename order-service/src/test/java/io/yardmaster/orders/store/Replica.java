package io.yardmaster.orders.store;

import io.vertx.mutiny.core.Vertx;
import io.yardmaster.orders.LimitsConfig;
import io.yardmaster.orders.Settings;
import io.yardmaster.orders.fleet.Fleets;
import io.yardmaster.orders.kafka.KafkaLoops;

/** A second, running order service in this process. It shares only the database and Kafka. */
public final class Replica {
  public final OrderBooks books;
  public final Fleets fleets;
  private final KafkaLoops loops;

  public Replica(Vertx vertx, Settings settings, LimitsConfig limits) {
    Database database = new Database(vertx);
    Layouts layouts = new Layouts(database);
    Outbox outbox = new Outbox(database, limits);
    books = new OrderBooks(database, layouts, outbox, limits);
    fleets = new Fleets(new Journal(database, layouts), new Statuses(database, layouts));
    loops = new KafkaLoops(settings, books, outbox, fleets);
    loops.start(null);
  }

  public void stop() throws InterruptedException {
    loops.stop(null);
  }
}
