package io.yardmaster.gateway.service;

import static java.util.Objects.requireNonNull;

import io.yardmaster.gateway.GatewayEngine;
import io.yardmaster.gateway.GatewaySettings;
import io.yardmaster.model.message.Condition;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Message;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A site's {@link GatewayEngine} with its connection, which it keeps up while it is hosted. */
final class SiteGateway implements Engine, AutoCloseable {
  private static final Logger LOG = Logger.getLogger(SiteGateway.class);
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final double RECONNECT_REAL_SECONDS = 1;

  private final GatewayEngine engine;
  private final Set<String> commanded;
  private final double speed;
  private final MqttLink link;
  private double connectAt;
  private boolean awaitsKafka;
  private @Nullable String lastLoss;

  SiteGateway(GatewaySettings settings, Set<String> commanded, double speed, MqttLink link) {
    this.commanded = commanded;
    this.speed = speed;
    this.link = link;
    engine = new GatewayEngine(settings, link, InstantSource.system());
  }

  @Override
  public void receive(double now, Message message, Consumer<Message> out) {
    engine.receive(now, message, out);
  }

  @Override
  public double nextDue() {
    String site = engine.siteId();
    if (site == null) {
      return NEVER;
    } else if (!commanded.contains(site)) {
      return connectAt;
    }
    return awaitsKafka || link.hasEvents() ? 0 : Math.min(connectAt, engine.nextDue());
  }

  @Override
  public void advance(double now, Consumer<Message> out) {
    String site = requireNonNull(engine.siteId());
    if (!commanded.contains(site)) {
      LOG.warnf("Site %s is not in yardmaster.gateway.sites, so nothing moves there", site);
      connectAt = NEVER;
      return;
    }
    if (now >= connectAt) {
      connectAt = NEVER;
      link.open(site);
    }
    if (awaitsKafka) {
      awaitsKafka = false;
      engine.onConnected(now);
    }
    link.takeEvents().forEach(event -> take(now, site, event));
    if (awaitsKafka) {
      // The host takes no further turn until Kafka has this, and Kafka refuses a deposed owner. So
      // one that has yet to learn of its successor never uses a connection that it has won back.
      out.accept(new Message.Reports(List.of(), List.of()));
    }
    engine.advance(now, message -> out.accept(logged(site, message)));
  }

  private void take(double now, String site, MqttLink.Event event) {
    if (event instanceof MqttLink.Received message) {
      engine.onMessage(now, message.topic(), message.payload(), message.retained());
    } else if (event instanceof MqttLink.Lost lost) {
      if (!lost.cause().equals(lastLoss)) {
        LOG.warnf(
            "Site %s has no connection to %s, and keeps trying: %s",
            site, link.url(), lost.cause());
      }
      lastLoss = lost.cause();
      connectAt = now + RECONNECT_REAL_SECONDS * speed;
      awaitsKafka = false;
      engine.onDisconnected(now);
    } else {
      LOG.infof("Site %s is connected to %s", site, link.url());
      lastLoss = null;
      awaitsKafka = true;
    }
  }

  private static Message logged(String site, Message message) {
    if (message instanceof Message.Reports reports) {
      for (Condition condition : reports.conditions()) {
        if (condition.trouble() == null) {
          LOG.infof("Vehicle %s of site %s is back at work", condition.vehicle(), site);
        } else {
          LOG.warnf(
              "Vehicle %s of site %s is out of work: %s",
              condition.vehicle(), site, condition.trouble());
        }
      }
    }
    return message;
  }

  @Override
  public void close() {
    link.close();
  }
}
