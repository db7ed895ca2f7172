package io.yardmaster.telemetry;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import io.yardmaster.model.order.OrderState;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The metrics and spans of one site's orders, as the order service sees them. Thread-safe. */
public final class OrderProbe {
  /** The W3C header that carries a trace's context, over HTTP and Kafka alike. */
  public static final String TRACEPARENT = "traceparent";

  private static final String SERVICE = "order-service";
  private static final Map<String, OrderProbe> BY_SITE = new ConcurrentHashMap<>();

  private final String site;
  private final Map<OrderState, Counter> entered = new EnumMap<>(OrderState.class);
  private final Timer serviceTime;
  private final Timer lateness;

  OrderProbe(MeterRegistry registry, String site) {
    this.site = site;
    for (OrderState state : OrderState.values()) {
      entered.put(
          state,
          Counter.builder("yardmaster.orders")
              .description("Orders that have entered a state")
              .tags("site", site, "state", label(state))
              .register(registry));
    }
    serviceTime =
        Histograms.lengthy("yardmaster.service.time", "From an order's release to its finish")
            .tag("site", site)
            .register(registry);
    lateness =
        Histograms.lengthy(
                "yardmaster.lateness", "How long after its latest time a last stop began")
            .tag("site", site)
            .register(registry);
  }

  /** Only for a site that is registered, since each one adds metrics for good. */
  public static OrderProbe of(String site) {
    return BY_SITE.computeIfAbsent(site, id -> new OrderProbe(Metrics.globalRegistry, id));
  }

  /**
   * A change of state is durable.
   *
   * @param revision counts the order's changes from 1
   */
  public void changed(String order, int revision, OrderState state, @Nullable String vehicle) {
    requireNonNull(entered.get(state)).increment();
    OrderTraces.ifOn(
        traces -> {
          OrderTrace trace = traces.of(site, order);
          if (revision == 1) {
            trace.begin(SERVICE);
          }
          trace.step(SERVICE, label(state), vehicle, Instant.now());
        });
  }

  /** Both are seconds of the site's clock. */
  public void delivered(double serviceSeconds, double lateSeconds) {
    serviceTime.record(Histograms.duration(serviceSeconds));
    lateness.record(Histograms.duration(lateSeconds));
  }

  /** Links the order's trace with the trace of whoever sent the order, if that names one. */
  public static void sentFrom(String site, String order, @Nullable String traceparent) {
    if (traceparent != null) {
      OrderTraces.ifOn(traces -> traces.of(site, order).linkWith(SERVICE, traceparent));
    }
  }

  private static String label(OrderState state) {
    return state == OrderState.PICKED_UP ? "pickedUp" : state.name().toLowerCase(Locale.ROOT);
  }
}
