package io.yardmaster.operational.service;

import io.smallrye.common.annotation.Identifier;
import io.yardmaster.host.EngineHost;
import io.yardmaster.host.EngineSpec;
import io.yardmaster.host.quarkus.PlannerConfig;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.operational.OperationalEngine;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;

/** Puts the operational engine on Kafka. */
@Singleton
final class OperationalHosting {
  @Produces
  @Singleton
  EngineHost<OperationalEngine> host(
      PlannerConfig config, @Identifier("default-kafka-broker") Map<String, Object> kafka) {
    EngineSpec<OperationalEngine> spec =
        EngineSpec.of("operational-planner", speed -> new OperationalEngine(config.atSpeed(speed)))
            .reading(Topic.ASSIGNMENTS)
            .ignoring(Set.of(Message.Forecasts.class));
    return new EngineHost<>(spec, kafka);
  }
}
