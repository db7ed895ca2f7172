package io.yardmaster.host;

import java.time.Duration;

/**
 * What bounds a log, and with it the time to recover.
 *
 * @param checkpointBytes the least that a partition grows between two checkpoints of its sites
 * @param keep how long entries and commands stay in Kafka even if no service needs them any more
 */
public record LogLimits(long checkpointBytes, Duration keep) {
  public static final LogLimits DEFAULT = new LogLimits(256 << 10, Duration.ofDays(1));
}
