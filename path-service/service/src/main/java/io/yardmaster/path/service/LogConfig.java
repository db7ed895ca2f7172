package io.yardmaster.path.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.yardmaster.host.LogLimits;
import io.yardmaster.model.validation.Range;
import java.time.Duration;

/** What bounds the sites' logs. */
@ConfigMapping(prefix = "yardmaster.log")
public interface LogConfig {
  /** The least that a partition grows between two checkpoints of its sites. */
  @WithDefault("262144")
  int checkpointBytes();

  /** How long entries and commands stay in Kafka even if no service needs them any more. */
  @WithDefault("24h")
  Duration keep();

  default LogLimits limits() {
    new Range(1024, 1 << 30).check("yardmaster.log.checkpoint-bytes", checkpointBytes());
    new Range(0, 36_500).check("yardmaster.log.keep, in days,", keep().toSeconds() / 86_400.0);
    return new LogLimits(checkpointBytes(), keep());
  }
}
