package io.yardmaster.orders;

import io.smallrye.common.annotation.Identifier;
import io.yardmaster.model.BadInputException;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The order service's configuration. */
@Singleton
public final class Settings {
  private final double speed;
  private final Optional<Set<String>> servedSites;
  private final Optional<Set<String>> orderEventTypes;
  private final Map<String, Object> kafka;

  Settings(
      @ConfigProperty(name = "yardmaster.speed", defaultValue = "1") double speed,
      @ConfigProperty(name = "yardmaster.served-sites") Optional<Set<String>> servedSites,
      @ConfigProperty(name = "yardmaster.order-event-types") Optional<Set<String>> orderEventTypes,
      @Identifier("default-kafka-broker") Map<String, Object> kafka) {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new BadInputException("yardmaster.speed must be above 0, but is " + speed);
    }
    this.speed = speed;
    this.servedSites = servedSites;
    this.orderEventTypes = orderEventTypes;
    this.kafka = Map.copyOf(kafka);
  }

  /** Seconds of a site's clock for each real one. */
  public double speed() {
    return speed;
  }

  /** The only sites that have a fleet; empty if any may have one. */
  public Optional<Set<String>> servedSites() {
    return servedSites;
  }

  /** The types of CloudEvent that are new orders; empty if all are. */
  public Optional<Set<String>> orderEventTypes() {
    return orderEventTypes;
  }

  /** The {@code kafka.*} properties, as a Kafka client takes them. */
  public Map<String, Object> kafka() {
    return kafka;
  }
}
