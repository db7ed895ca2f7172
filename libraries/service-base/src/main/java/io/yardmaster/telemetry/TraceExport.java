package io.yardmaster.telemetry;

import io.opentelemetry.exporter.otlp.http.trace.OtlpHttpSpanExporter;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.regex.Pattern;

/** Sends spans to a collector. If that is slow or away, spans are dropped and nothing waits. */
@Singleton
final class TraceExport {
  private static final int FIRST = 1;
  private static final int LAST = 10_000;
  // The largest batch of orders makes two spans for each at once.
  private static final int QUEUE = 16_384;
  private static final Pattern URL = Pattern.compile("https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?");

  void start(@Observes @Priority(FIRST) StartupEvent event, TracingConfig config) {
    if (config.endpoint().isEmpty()) {
      return;
    }
    String endpoint = config.endpoint().get();
    require(
        URL.matcher(endpoint).matches(), "endpoint must be a URL such as http://collector:4318");
    require(config.share() >= 0 && config.share() <= 1, "share must be from 0 to 1");
    var exporter =
        OtlpHttpSpanExporter.builder()
            .setEndpoint(endpoint.replaceFirst("(/v1/traces)?/*$", "/v1/traces"));
    config.authorization().ifPresent(value -> exporter.addHeader("Authorization", value.strip()));
    OrderTraces.turnOn(
        BatchSpanProcessor.builder(exporter.build())
            .setScheduleDelay(Duration.ofSeconds(1))
            .setMaxQueueSize(QUEUE)
            .build(),
        config.share());
  }

  void stop(@Observes @Priority(LAST) ShutdownEvent event) {
    OrderTraces.ifOn(OrderTraces::close);
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new ConfigurationException("yardmaster.tracing." + rule);
    }
  }
}
