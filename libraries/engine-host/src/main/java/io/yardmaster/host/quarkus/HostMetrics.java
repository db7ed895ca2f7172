package io.yardmaster.host.quarkus;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.StartupEvent;
import io.yardmaster.host.EngineHost;
import io.yardmaster.host.SiteStatus;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Counts each host's sites by how they are doing. */
@Singleton
final class HostMetrics {
  void publish(
      @Observes StartupEvent event, @All List<EngineHost<?>> hosts, MeterRegistry registry) {
    for (EngineHost<?> host : hosts) {
      for (SiteStatus status : SiteStatus.values()) {
        Gauge.builder(
                "yardmaster.sites", () -> Collections.frequency(host.sites().values(), status))
            .description("Sites that this replica hosts")
            .tags("engine", host.name(), "status", status.name().toLowerCase(Locale.ROOT))
            .register(registry);
      }
    }
  }
}
