package io.yardmaster.path.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.host.EngineHost;
import io.yardmaster.host.EngineSpec;
import io.yardmaster.path.Pace;
import io.yardmaster.path.PathEngine;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PathResourceTest {
  @Test
  void aServiceThatHasNoPartitionsYetSaysWhenToAskAgain() {
    var host =
        new EngineHost<>(EngineSpec.of("path", speed -> new PathEngine(Pace::live)), Map.of());

    Response answer = new PathResource(host).shortest("plant", "a", "b").await().indefinitely();

    assertThat(answer.getStatus()).isEqualTo(503);
    assertThat(answer.getHeaderString("Retry-After")).isEqualTo("2");
    assertThat(answer.getHeaderString("Content-Type")).isEqualTo("application/problem+json");
  }
}
