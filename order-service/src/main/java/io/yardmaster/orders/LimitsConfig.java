package io.yardmaster.orders;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The limits that an operator may set. */
@ConfigMapping(prefix = "yardmaster.limits")
public interface LimitsConfig {
  /** The orders of one site that have not ended. */
  @WithDefault("100000")
  long openOrders();

  /** The HTTP requests that change one site, on one replica. */
  @WithDefault("1000")
  int writesPerSecond();

  @WithDefault("1000")
  int sites();

  /** How long a stored change may wait for Kafka before no more are taken. */
  @WithDefault("30s")
  Duration unsentAge();
}
