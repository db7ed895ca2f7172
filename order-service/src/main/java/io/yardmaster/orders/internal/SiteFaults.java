package io.yardmaster.orders.internal;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.health.api.Wellness;
import io.yardmaster.messaging.internal.SiteFault;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.Settings;
import io.yardmaster.orders.book.Refusal;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.jspecify.annotations.Nullable;

/** What keeps sites from being served, as far as this replica has heard. Thread-safe. */
@Singleton
public final class SiteFaults {
  /** A fault, and when its service told of it. */
  public record Notice(SiteFault fault, Instant time) {}

  private final Optional<Set<String>> served;
  private final Map<String, Notice> byKey = new ConcurrentHashMap<>();

  public SiteFaults(Settings settings) {
    served = settings.servedSites();
  }

  /** Takes the latest word under a key of the topic. Null clears it. */
  public void note(String key, @Nullable Notice notice) {
    byKey.compute(key, (same, earlier) -> notice);
  }

  public List<Notice> of(String site) {
    return byKey.values().stream()
        .filter(notice -> notice.fault().site().equals(site))
        .sorted(Comparator.comparing(notice -> notice.fault().service()))
        .toList();
  }

  /** Refuses a site whose orders nothing would ever serve. One that only fails keeps its orders. */
  public void requireServed(String site) {
    if (served.isPresent() && !served.get().contains(site)) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "no fleet is connected for site %s, only for %s"
              .formatted(
                  Quote.of(site),
                  served.get().stream().sorted().map(Quote::of).collect(Collectors.joining(", "))));
    }
    for (Notice notice : of(site)) {
      if (!notice.fault().isOpen()) {
        throw new Refusal(
            Refusal.Kind.CONFLICT,
            "site %s is not open, since %s; register it under a new id"
                .formatted(Quote.of(site), notice.fault().cause()));
      }
    }
  }

  private long failedSites() {
    return byKey.values().stream().map(notice -> notice.fault().site()).distinct().count();
  }

  @Produces
  @Wellness
  HealthCheck well() {
    return () -> {
      long failed = failedSites();
      return HealthCheckResponse.named("sites")
          .withData("failed", failed)
          .status(failed == 0)
          .build();
    };
  }

  void publish(@Observes StartupEvent event, MeterRegistry registry) {
    Gauge.builder("yardmaster.failed.sites", this::failedSites)
        .description("Sites that some service cannot run")
        .register(registry);
  }
}
