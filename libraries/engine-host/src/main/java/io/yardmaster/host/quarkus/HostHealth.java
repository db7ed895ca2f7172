package io.yardmaster.host.quarkus;

import io.quarkus.arc.All;
import io.smallrye.health.api.Wellness;
import io.yardmaster.host.EngineHost;
import io.yardmaster.host.SiteStatus;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/**
 * The health of the hosts. One site's fault makes the service unwell, but leaves it live and ready
 * for the others.
 */
@Singleton
final class HostHealth {
  private final List<EngineHost<?>> hosts;

  HostHealth(@All List<EngineHost<?>> hosts) {
    this.hosts = hosts;
  }

  @Produces
  @Singleton
  @Liveness
  HealthCheck alive() {
    return () ->
        HealthCheckResponse.named("engine threads")
            .status(hosts.stream().allMatch(EngineHost::isAlive))
            .build();
  }

  @Produces
  @Singleton
  @Wellness
  HealthCheck well() {
    return () -> {
      long failed =
          hosts.stream()
              .mapToLong(host -> Collections.frequency(host.sites().values(), SiteStatus.FAILED))
              .sum();
      return HealthCheckResponse.named("hosted sites")
          .withData("failed", failed)
          .status(failed == 0)
          .build();
    };
  }

  @Produces
  @Singleton
  @Readiness
  HealthCheck ready() {
    return () -> {
      HealthCheckResponseBuilder response = HealthCheckResponse.named("engines");
      for (EngineHost<?> host : hosts) {
        Collection<SiteStatus> sites = host.sites().values();
        for (SiteStatus status : SiteStatus.values()) {
          String key = host.name() + " sites " + status.name().toLowerCase(Locale.ROOT);
          response.withData(key, Collections.frequency(sites, status));
        }
      }
      return response.status(hosts.stream().allMatch(EngineHost::isReady)).build();
    };
  }
}
