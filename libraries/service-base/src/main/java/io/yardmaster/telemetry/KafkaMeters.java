package io.yardmaster.telemetry;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Metrics;
import io.quarkus.runtime.annotations.RegisterForReflection;
import io.yardmaster.messaging.Topics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.metrics.KafkaMetric;
import org.apache.kafka.common.metrics.MetricsReporter;
import org.jspecify.annotations.Nullable;

/**
 * Publishes two of the figures that Kafka's clients keep: a group member's lag, and the dead
 * letters sent. Kafka makes one for each client, since {@code kafka.metric.reporters} names it.
 */
@RegisterForReflection
public final class KafkaMeters implements MetricsReporter {
  private static final DeadLetters DEAD_LETTERS = new DeadLetters();

  private final Map<MetricName, Runnable> removals = new HashMap<>();
  private @Nullable String group;

  /** Their sum over producers that come and go. */
  private static final class DeadLetters {
    private final Set<KafkaMetric> live = new HashSet<>();
    private double ofClosed;
    private boolean published;

    synchronized void publish() {
      if (!published) {
        published = true;
        FunctionCounter.builder("yardmaster.dead.letters", this, DeadLetters::sum)
            .description("Records that could not be used")
            .register(Metrics.globalRegistry);
      }
    }

    synchronized Runnable add(KafkaMetric metric) {
      live.add(metric);
      return () -> remove(metric);
    }

    // Kafka may hold a metric's lock when it calls us, so none is read under ours.
    private void remove(KafkaMetric metric) {
      double last = valueOf(metric);
      synchronized (this) {
        live.remove(metric);
        ofClosed += last;
      }
    }

    double sum() {
      List<KafkaMetric> counts;
      double closed;
      synchronized (this) {
        counts = List.copyOf(live);
        closed = ofClosed;
      }
      return closed + counts.stream().mapToDouble(KafkaMeters::valueOf).sum();
    }
  }

  @Override
  public synchronized void configure(Map<String, ?> settings) {
    group = Objects.toString(settings.get("group.id"), null);
    DEAD_LETTERS.publish();
  }

  @Override
  public void init(List<KafkaMetric> metrics) {
    metrics.forEach(this::metricChange);
  }

  @Override
  public synchronized void metricChange(KafkaMetric metric) {
    metricRemoval(metric);
    MetricName name = metric.metricName();
    String topic = name.tags().getOrDefault("topic", "");
    // Kafka reports each topic's lag a second time, with underscores for its dots.
    if (group != null && name.name().equals("records-lag") && topic.contains(".")) {
      Meter lag =
          Gauge.builder("yardmaster.consumer.lag", () -> valueOf(metric))
              .description("Records of a partition that its reader has yet to fetch")
              .baseUnit("records")
              .tags("group", group, "topic", topic)
              .tag("partition", name.tags().getOrDefault("partition", ""))
              .register(Metrics.globalRegistry);
      removals.put(name, () -> Metrics.globalRegistry.remove(lag));
    } else if (name.name().equals("record-send-total") && topic.equals(Topics.DEAD_LETTERS)) {
      removals.put(name, DEAD_LETTERS.add(metric));
    }
  }

  @Override
  public synchronized void metricRemoval(KafkaMetric metric) {
    Runnable removal = removals.remove(metric.metricName());
    if (removal != null) {
      removal.run();
    }
  }

  @Override
  public synchronized void close() {
    removals.values().forEach(Runnable::run);
    removals.clear();
  }

  private static double valueOf(KafkaMetric metric) {
    return ((Number) metric.metricValue()).doubleValue();
  }
}
