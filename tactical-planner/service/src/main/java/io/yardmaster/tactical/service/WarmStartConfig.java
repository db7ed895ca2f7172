package io.yardmaster.tactical.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.util.Optional;

/** Where the tactical planner asks for warm starts, and when. */
@ConfigMapping(prefix = "yardmaster.warm-start")
public interface WarmStartConfig {
  /** The inference service's base URL. */
  Optional<URI> url();

  /** A bearer key with the role operator, if that service needs one. */
  Optional<String> key();

  /** The fewest orders that are worth asking about. */
  @WithDefault("50")
  int minOrders();

  /** With 0, it never asks. */
  @WithDefault("2000")
  int maxOrders();
}
