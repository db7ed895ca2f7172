package io.yardmaster.orders.kafka;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.yardmaster.messaging.Topics;
import io.yardmaster.orders.Settings;
import io.yardmaster.orders.fleet.Fleets;
import io.yardmaster.orders.internal.CloudEvents;
import io.yardmaster.orders.internal.SiteFaults;
import io.yardmaster.orders.store.OrderBooks;
import io.yardmaster.orders.store.Outbox;
import io.yardmaster.orders.work.Loop;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/**
 * Runs the order service's threads on Kafka. It is ready once it has reached Kafka, and stays so
 * through an outage, in which it still answers queries and says when to come back.
 */
@Readiness
@Singleton
public final class KafkaLoops implements HealthCheck {
  private final Map<String, Object> kafka;
  private final List<Loop> loops;
  private volatile @Nullable Sender sender;
  private volatile boolean hasBegun;

  public KafkaLoops(Settings settings, OrderBooks books, Outbox outbox, Fleets fleets) {
    this(settings, books, outbox, fleets, new SiteFaults(settings));
  }

  @Inject
  KafkaLoops(Settings settings, OrderBooks books, Outbox outbox, Fleets fleets, SiteFaults faults) {
    kafka = settings.kafka();
    var events = new CloudEvents(settings);
    loops =
        List.of(
            new Loop(
                "order-outbox",
                () -> new OutboxRelay(outbox, new Placement(outbox, kafka), connect())),
            new Loop(
                "site-faults",
                () -> {
                  connect();
                  return new FaultReader(kafka, faults);
                }),
            new Loop(
                "order-intake",
                () -> {
                  var reader = new OrderTopicReader(books, outbox, faults, events, connect());
                  return new Subscription(
                      kafka, "yardmaster.order-intake", List.of(Topics.ORDERS), reader::read);
                }),
            new Loop(
                "order-projection",
                () -> {
                  var reader = new ProgressReader(books, fleets, connect());
                  return new Subscription(
                      kafka, Topics.PROJECTION_GROUP, ProgressReader.TOPICS, reader::read);
                }));
  }

  /** The first caller waits for Kafka, and creates the topics that are missing. */
  private synchronized Sender connect() {
    if (sender == null) {
      Topics.create(kafka);
      sender = new Sender(kafka);
    }
    return sender;
  }

  public void start(@Observes StartupEvent event) {
    loops.forEach(Loop::start);
  }

  public void stop(@Observes ShutdownEvent event) throws InterruptedException {
    loops.forEach(Loop::beginStopping);
    for (Loop loop : loops) {
      loop.awaitStop();
    }
    disconnect();
  }

  /** Does not wait for {@link #connect}, which takes a minute to give up. */
  private void disconnect() {
    Sender connected = sender;
    if (connected != null) {
      connected.close();
    }
  }

  @Override
  public HealthCheckResponse call() {
    var response = HealthCheckResponse.named("Order service on Kafka");
    loops.forEach(loop -> response.withData(loop.name(), loop.isWorking() ? "UP" : "DOWN"));
    if (loops.stream().allMatch(Loop::isWorking)) {
      hasBegun = true;
    }
    return response.status(hasBegun).build();
  }

  /** Only a new process brings back a thread that an error has ended. */
  @Produces
  @Liveness
  HealthCheck liveness() {
    return () ->
        HealthCheckResponse.named("Order service's threads")
            .status(loops.stream().allMatch(Loop::isAlive))
            .build();
  }
}
