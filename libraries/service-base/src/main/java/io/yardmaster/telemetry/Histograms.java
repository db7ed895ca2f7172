package io.yardmaster.telemetry;

import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.stream.DoubleStream;

/**
 * Histograms of time. Their buckets are few, since there is a set for each of hundreds of sites.
 */
final class Histograms {
  private Histograms() {}

  /** For the time that a computer takes. */
  static Timer.Builder brief(String name, String description) {
    return of(name, description, 0.005, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2, 10);
  }

  /** For the time that a vehicle takes. */
  static Timer.Builder lengthy(String name, String description) {
    return of(name, description, 1, 10, 30, 60, 120, 300, 600, 1800, 3600);
  }

  private static Timer.Builder of(String name, String description, double... bounds) {
    return Timer.builder(name)
        .description(description)
        .serviceLevelObjectives(
            DoubleStream.of(bounds).mapToObj(Histograms::duration).toArray(Duration[]::new));
  }

  static Duration duration(double seconds) {
    return Duration.ofMillis(Math.round(1000 * seconds));
  }
}
