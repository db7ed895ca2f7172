package io.yardmaster.telemetry;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** Where traces go. Without an endpoint, none is made. */
@ConfigMapping(prefix = "yardmaster.tracing")
public interface TracingConfig {
  /** The base URL of a collector that takes OTLP over HTTP. */
  Optional<String> endpoint();

  /** The value of an {@code Authorization} header for the collector. */
  Optional<String> authorization();

  /** The share of orders that are traced. Give all services the same. */
  @WithDefault("1")
  double share();
}
