package io.yardmaster.tactical.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.util.Optional;

/** Where the tactical planner asks for warm starts, and when. The bounds are from the benchmark. */
@ConfigMapping(prefix = "yardmaster.warm-start")
public interface WarmStartConfig {
  /** The inference service's base URL. */
  Optional<URI> url();

  /** A bearer key with the role operator, if that service needs one. */
  Optional<String> key();

  /** The fewest orders that are worth asking about. */
  @WithDefault("10")
  int minOrders();

  /** With 0, it never asks. */
  @WithDefault("100")
  int maxOrders();
}
