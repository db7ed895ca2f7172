package io.yardmaster.path.service;

import io.smallrye.common.annotation.Identifier;
import io.yardmaster.host.EngineHost;
import io.yardmaster.host.EngineSpec;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.validation.Range;
import io.yardmaster.path.Pace;
import io.yardmaster.path.PathEngine;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Puts the path engine on Kafka. */
@Singleton
final class PathHosting {
  private static final String RELEASE_AHEAD = "yardmaster.release-ahead-seconds";

  @Produces
  @Singleton
  EngineHost<PathEngine> host(
      LogConfig log,
      @ConfigProperty(name = RELEASE_AHEAD, defaultValue = "0") double ahead,
      @Identifier("default-kafka-broker") Map<String, Object> kafka) {
    new Range(0, 60).check(RELEASE_AHEAD, ahead);
    EngineSpec<PathEngine> spec =
        EngineSpec.of(
                "path-service",
                speed -> new PathEngine(rate -> Pace.live(rate).releasingAhead(ahead)))
            .reading(Topic.COMMANDS, Topic.ASSIGNMENTS, Topic.PROPOSALS, Topic.REPORTS)
            .ignoring(
                Set.of(Message.Assignments.class, Message.Forecasts.class, Message.Outlook.class))
            .writingLog(log.limits());
    return new EngineHost<>(spec, kafka);
  }
}
