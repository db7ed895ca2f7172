package io.yardmaster.tactical.service;

import io.smallrye.common.annotation.Identifier;
import io.yardmaster.host.EngineHost;
import io.yardmaster.host.EngineSpec;
import io.yardmaster.host.quarkus.PlannerConfig;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.tactical.TacticalEngine;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;

/** Puts the tactical engine on Kafka. */
@Singleton
final class TacticalHosting {
  @Produces
  @Singleton
  EngineHost<TacticalEngine> host(
      PlannerConfig config,
      Advice advice,
      @Identifier("default-kafka-broker") Map<String, Object> kafka) {
    EngineSpec<TacticalEngine> spec =
        EngineSpec.of(
                "tactical-planner", speed -> new TacticalEngine(config.atSpeed(speed), advice))
            .reading(Topic.PROPOSALS)
            .ignoring(Set.of(Message.Proposal.class));
    return new EngineHost<>(spec, kafka);
  }
}
