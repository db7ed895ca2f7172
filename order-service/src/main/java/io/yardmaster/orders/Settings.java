package io.yardmaster.orders;

import io.smallrye.common.annotation.Identifier;
import io.yardmaster.model.BadInputException;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The order service's configuration. */
@Singleton
public final class Settings {
  private final double speed;
  private final Map<String, Object> kafka;

  Settings(
      @ConfigProperty(name = "yardmaster.speed", defaultValue = "1") double speed,
      @Identifier("default-kafka-broker") Map<String, Object> kafka) {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new BadInputException("yardmaster.speed must be above 0, but is " + speed);
    }
    this.speed = speed;
    this.kafka = Map.copyOf(kafka);
  }

  /** Seconds of a site's clock for each real one. */
  public double speed() {
    return speed;
  }

  /** The {@code kafka.*} properties, as a Kafka client takes them. */
  public Map<String, Object> kafka() {
    return kafka;
  }
}
