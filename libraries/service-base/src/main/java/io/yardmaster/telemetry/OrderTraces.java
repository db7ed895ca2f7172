package io.yardmaster.telemetry;

import static java.util.Objects.requireNonNull;

import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.trace.IdGenerator;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.opentelemetry.sdk.trace.samplers.SamplingDecision;
import io.yardmaster.model.Sha256;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One trace for each order. Orders travel in batches, and outlive processes, so no header could
 * carry their context. Instead the trace's id is a hash of site and order, and sampling goes by
 * that id: every service finds the same trace, and makes the same choice, on its own.
 */
final class OrderTraces implements AutoCloseable {
  private static final ThreadLocal<SpanContext> WANTED_IDS = new ThreadLocal<>();
  private static final IdGenerator IDS =
      new IdGenerator() {
        @Override
        public String generateSpanId() {
          SpanContext wanted = WANTED_IDS.get();
          return wanted == null ? IdGenerator.random().generateSpanId() : wanted.getSpanId();
        }

        @Override
        public String generateTraceId() {
          return requireNonNull(WANTED_IDS.get(), "only a root begins a trace").getTraceId();
        }
      };

  // Probes are made by plain code that no container reaches.
  private static volatile @Nullable OrderTraces current;

  private final SpanProcessor processor;
  private final Sampler sampler;
  private final Map<String, Tracer> tracers = new ConcurrentHashMap<>();

  private OrderTraces(SpanProcessor processor, double share) {
    this.processor = processor;
    sampler = Sampler.traceIdRatioBased(share);
  }

  /** Traces this share of all orders, until it is closed. */
  static OrderTraces turnOn(SpanProcessor processor, double share) {
    OrderTraces traces = new OrderTraces(processor, share);
    current = traces;
    return traces;
  }

  static boolean areOn() {
    return current != null;
  }

  static void ifOn(Consumer<OrderTraces> use) {
    OrderTraces traces = current;
    if (traces != null) {
      use.accept(traces);
    }
  }

  OrderTrace of(String site, String order) {
    String hash = Sha256.of(site + "\n" + order);
    String traceId = hash.substring(0, 32);
    SamplingDecision decision =
        sampler
            .shouldSample(
                Context.root(), traceId, "order", SpanKind.INTERNAL, Attributes.empty(), List.of())
            .getDecision();
    SpanContext root =
        SpanContext.createFromRemoteParent(
            traceId,
            hash.substring(32, 48),
            decision == SamplingDecision.DROP ? TraceFlags.getDefault() : TraceFlags.getSampled(),
            TraceState.getDefault());
    return new OrderTrace(this, site, order, root);
  }

  /** One for each service, since {@code up} holds them all. */
  Tracer tracer(String service) {
    return tracers.computeIfAbsent(
        service,
        name ->
            SdkTracerProvider.builder()
                .setResource(
                    Resource.getDefault().toBuilder()
                        .put("service.namespace", "yardmaster")
                        .put("service.name", name)
                        .build())
                .setIdGenerator(IDS)
                .setSampler(Sampler.parentBased(sampler))
                .addSpanProcessor(processor)
                .build()
                .get("io.yardmaster"));
  }

  Span startAs(SpanContext ids, SpanBuilder span) {
    WANTED_IDS.set(ids);
    try {
      return span.startSpan();
    } finally {
      WANTED_IDS.remove();
    }
  }

  /** Sends what is left, unless the collector is slow. */
  @Override
  public void close() {
    current = null;
    processor.shutdown().join(3, TimeUnit.SECONDS);
  }
}
