package io.yardmaster.telemetry;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Metrics;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.metrics.KafkaMetric;
import org.apache.kafka.common.metrics.MetricsReporter;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the lag of each partition that a member of a consumer group reads. Kafka makes one for
 * each client, as {@code kafka.metric.reporters} names it.
 */
@RegisterForReflection
public final class LagReporter implements MetricsReporter {
  private final Map<MetricName, Meter> gauges = new HashMap<>();
  private @Nullable String group;

  @Override
  public synchronized void configure(Map<String, ?> settings) {
    group = Objects.toString(settings.get("group.id"), null);
  }

  @Override
  public void init(List<KafkaMetric> metrics) {
    metrics.forEach(this::metricChange);
  }

  @Override
  public synchronized void metricChange(KafkaMetric metric) {
    MetricName name = metric.metricName();
    String topic = name.tags().getOrDefault("topic", "");
    // Kafka reports each topic a second time, with underscores for its dots.
    if (group != null && name.name().equals("records-lag") && topic.contains(".")) {
      metricRemoval(metric);
      gauges.put(
          name,
          Gauge.builder("yardmaster.consumer.lag", () -> (Number) metric.metricValue())
              .description("Records of a partition that its reader has yet to fetch")
              .baseUnit("records")
              .tags("group", group, "topic", topic)
              .tag("partition", name.tags().getOrDefault("partition", ""))
              .register(Metrics.globalRegistry));
    }
  }

  @Override
  public synchronized void metricRemoval(KafkaMetric metric) {
    Meter gauge = gauges.remove(metric.metricName());
    if (gauge != null) {
      Metrics.globalRegistry.remove(gauge);
    }
  }

  @Override
  public synchronized void close() {
    gauges.values().forEach(Metrics.globalRegistry::remove);
    gauges.clear();
  }
}
