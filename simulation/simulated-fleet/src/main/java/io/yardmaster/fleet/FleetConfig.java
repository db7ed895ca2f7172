package io.yardmaster.fleet;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** How the simulated vehicles behave. */
@ConfigMapping(prefix = "yardmaster.fleet")
public interface FleetConfig {
  /** The chance that a move sets off a second late. */
  @WithDefault("0")
  double delayProbability();

  @WithDefault("0")
  long seed();
}
