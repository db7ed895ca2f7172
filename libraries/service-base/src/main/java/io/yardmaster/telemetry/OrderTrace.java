package io.yardmaster.telemetry;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The spans of one order. All hang from one root, whose ids every service can work out. */
record OrderTrace(OrderTraces traces, String site, String order, SpanContext root) {
  private static final TextMapGetter<String> LONE_HEADER =
      new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(String value) {
          return List.of(OrderProbe.TRACEPARENT);
        }

        @Override
        public @Nullable String get(@Nullable String value, String key) {
          return key.equals(OrderProbe.TRACEPARENT) ? value : null;
        }
      };

  void begin(String service) {
    traces.startAs(root, span(service, "order").setNoParent()).end();
  }

  /** A step that ends now. */
  void step(String service, String name, @Nullable String vehicle, Instant began) {
    SpanBuilder span = span(service, name).setParent(under(root)).setStartTimestamp(began);
    if (vehicle != null) {
      span.setAttribute("yardmaster.vehicle", vehicle);
    }
    span.startSpan().end();
  }

  /** Links both ways, so that either trace leads to the other. A malformed header is ignored. */
  void linkWith(String service, String traceparent) {
    SpanContext sender =
        Span.fromContext(
                W3CTraceContextPropagator.getInstance()
                    .extract(Context.root(), traceparent, LONE_HEADER))
            .getSpanContext();
    if (!sender.isValid()) {
      return;
    }
    Span own = submission(service, root, sender);
    if (own.isRecording() && sender.isSampled()) {
      submission(service, sender, root).end();
    }
    own.end();
  }

  private Span submission(String service, SpanContext parent, SpanContext other) {
    return span(service, "submit")
        .setSpanKind(SpanKind.CONSUMER)
        .setParent(under(parent))
        .addLink(other)
        .startSpan();
  }

  private SpanBuilder span(String service, String name) {
    return traces
        .tracer(service)
        .spanBuilder(name)
        .setAttribute("yardmaster.site", site)
        .setAttribute("yardmaster.order", order);
  }

  private static Context under(SpanContext parent) {
    return Context.root().with(Span.wrap(parent));
  }
}
