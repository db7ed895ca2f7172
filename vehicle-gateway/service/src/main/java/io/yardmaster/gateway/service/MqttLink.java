package io.yardmaster.gateway.service;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import io.yardmaster.gateway.Broker;
import io.yardmaster.gateway.BrokerUrl;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One site's connection to the broker. It is used from the site's thread, and queues what the event
 * loop brings.
 *
 * <p>It connects only when told, and under a client id of the site. So the broker cuts off the
 * site's former owner, which cannot come back, as its host no longer runs its engine.
 */
final class MqttLink implements Broker {
  private static final Logger LOG = Logger.getLogger(MqttLink.class);
  private static final int SUBSCRIPTION_REFUSED = 0x80;
  private static final long MOST_QUEUED_BYTES = 64L << 20;

  sealed interface Event {}

  record Connected() implements Event {}

  record Lost(String cause) implements Event {}

  record Received(String topic, String payload, boolean retained) implements Event {}

  private final Vertx vertx;
  private final BrokerUrl url;
  private final MqttClientOptions options;
  private final Consumer<String> wake;
  private @Nullable Session session;

  /** One connection. Whatever it brings after it is dropped goes unread. */
  private final class Session {
    final String site;
    final MqttClient client;
    final Queue<Event> events = new ConcurrentLinkedQueue<>();
    final AtomicLong queuedBytes = new AtomicLong();
    final AtomicBoolean woken = new AtomicBoolean();
    final AtomicBoolean ended = new AtomicBoolean();

    Session(String site) {
      this.site = site;
      client =
          MqttClient.create(
              vertx, new MqttClientOptions(options).setClientId("yardmaster-" + site));
    }

    void open() {
      client.publishHandler(it -> take(it.topicName(), it.payload().toString(), it.isRetain()));
      client.subscribeCompletionHandler(
          answer -> {
            if (answer.grantedQoSLevels().contains(SUBSCRIPTION_REFUSED)) {
              end("it refused a subscription");
            }
          });
      client.exceptionHandler(fault -> end(fault.toString()));
      client.closeHandler(nothing -> end("the connection was closed"));
      client
          .connect(url.port(), url.host())
          .onFailure(fault -> end(String.valueOf(fault.getMessage())))
          .onSuccess(
              answer -> {
                if (ended.get()) {
                  client.disconnect();
                } else {
                  keepPinging();
                  post(new Connected());
                }
              });
    }

    /**
     * The client hangs up when a ping goes unanswered, but by itself pings only while it has
     * nothing to send. It would publish into a dead link until TCP gave up.
     */
    void keepPinging() {
      vertx.setPeriodic(
          TimeUnit.SECONDS.toMillis(options.getKeepAliveInterval()),
          timer -> {
            if (client.isConnected()) {
              client.ping();
            } else {
              vertx.cancelTimer(timer);
            }
          });
    }

    void take(String topic, String payload, boolean retained) {
      if (queuedBytes.addAndGet(payload.length()) > MOST_QUEUED_BYTES) {
        end("messages came faster than they could be read");
      } else if (!ended.get()) {
        post(new Received(topic, payload, retained));
      }
    }

    void end(String cause) {
      if (!ended.getAndSet(true)) {
        post(new Lost(cause));
        if (client.isConnected()) {
          client.disconnect();
        }
      }
    }

    void post(Event event) {
      events.add(event);
      if (!woken.getAndSet(true)) {
        wake.accept(site);
      }
    }
  }

  /** Calls {@code wake} with the site's id when events begin to wait. */
  MqttLink(Vertx vertx, BrokerUrl url, MqttClientOptions options, Consumer<String> wake) {
    this.vertx = vertx;
    this.url = url;
    this.options = options;
    this.wake = wake;
  }

  BrokerUrl url() {
    return url;
  }

  /** A {@link Connected} or a {@link Lost} follows. */
  void open(String site) {
    close();
    session = new Session(site);
    session.open();
  }

  void close() {
    if (session != null) {
      session.end("it was given up");
      session = null;
    }
  }

  boolean hasEvents() {
    return session != null && !session.events.isEmpty();
  }

  /** The events that are waiting now. */
  List<Event> takeEvents() {
    List<Event> taken = new ArrayList<>();
    if (session != null) {
      session.woken.set(false);
      for (Event event = session.events.poll(); event != null; event = session.events.poll()) {
        taken.add(event);
        if (event instanceof Received message) {
          session.queuedBytes.addAndGet(-message.payload().length());
        }
      }
    }
    return taken;
  }

  @Override
  public void subscribe(String filter, int qos) {
    Session current = session;
    if (current != null && current.client.isConnected()) {
      current.client.subscribe(filter, qos).onFailure(fault -> current.end(fault.toString()));
    }
  }

  @Override
  public void publish(String topic, String payload) {
    LOG.debugf("To %s: %s", topic, payload);
    if (session != null && session.client.isConnected()) {
      session.client.publish(topic, Buffer.buffer(payload), MqttQoS.AT_MOST_ONCE, false, false);
    }
  }
}
