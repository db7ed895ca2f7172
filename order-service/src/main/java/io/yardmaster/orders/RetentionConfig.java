package io.yardmaster.orders;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** How long things are kept, in real time. */
@ConfigMapping(prefix = "yardmaster.retention")
public interface RetentionConfig {
  /** An order and its history, from its end; also the figures over time. */
  @WithDefault("7d")
  Duration orders();

  @WithDefault("24h")
  Duration trace();

  /** How far back an event stream can resume. */
  @WithDefault("1h")
  Duration events();
}
