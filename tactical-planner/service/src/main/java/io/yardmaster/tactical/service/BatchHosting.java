package io.yardmaster.tactical.service;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.yardmaster.model.validation.Range;
import io.yardmaster.tactical.batch.SolveOptions;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Makes this process a {@link PlanReplica}. */
@Singleton
final class BatchHosting {
  final PlanReplica replica;

  BatchHosting(
      @ConfigProperty(name = "yardmaster.batch-threads") Optional<Integer> threads,
      Advice advice,
      @Identifier("default-kafka-broker") Map<String, Object> kafka) {
    int spare = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    int count = threads.orElse(Math.min(spare, SolveOptions.MAX_THREADS));
    new Range(1, SolveOptions.MAX_THREADS).check("yardmaster.batch-threads", count);
    replica = new PlanReplica(kafka, count, advice);
  }

  void start(@Observes StartupEvent event) {
    replica.start();
  }

  void stop(@Observes ShutdownEvent event) {
    replica.close();
  }

  @Produces
  @Singleton
  @Readiness
  HealthCheck ready() {
    return () -> HealthCheckResponse.named("batch plans").status(replica.isReady()).build();
  }
}
