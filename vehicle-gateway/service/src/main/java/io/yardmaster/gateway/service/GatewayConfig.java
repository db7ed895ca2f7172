package io.yardmaster.gateway.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * The gateway's settings. Those that it requires are optional here, as {@code up} may not run it.
 */
@ConfigMapping(prefix = "yardmaster.gateway")
public interface GatewayConfig {
  Mqtt mqtt();

  /** The sites whose vehicles it commands. Two sites may well name their vehicles alike. */
  Optional<Set<String>> sites();

  Optional<Path> dialects();

  @WithDefault("2")
  double resendSeconds();

  /** A vehicle sends its state at least every 30 s. */
  @WithDefault("40")
  double silenceSeconds();

  /** The broker. */
  interface Mqtt {
    Optional<String> url();

    Optional<String> username();

    Optional<String> password();
  }
}
