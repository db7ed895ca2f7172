package io.yardmaster.benchmarks.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** A producer of orders, and a consumer of their status, as an outside system would run them. */
final class Traffic implements AutoCloseable {
  private static final TopicPartition STATUS = new TopicPartition(Topics.ORDER_STATUS, 0);
  private static final Duration PATIENCE = Duration.ofMinutes(15);
  private static final int DELIVERIES_IN_ENTRY = 10;

  private final String site;
  private final KafkaProducer<String, byte[]> producer;
  private final KafkaConsumer<String, byte[]> consumer;
  private long logSequence;

  Traffic(Map<String, Object> kafka, String site) {
    this.site = site;
    Map<String, Object> batching = new HashMap<>(kafka);
    batching.putAll(
        Map.of(ProducerConfig.LINGER_MS_CONFIG, 5, ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10));
    producer = KafkaClients.producer(batching);
    consumer = KafkaClients.consumer(kafka);
    consumer.assign(List.of(STATUS));
  }

  /** Orders a second, from the first being sent until the last one's status is on its topic. */
  double burst(List<String> orders) throws InterruptedException {
    long goal = statusEnd() + orders.size();
    long began = System.nanoTime();
    orders.forEach(this::send);
    awaitStatus(goal);
    return orders.size() * 1e9 / (System.nanoTime() - began);
  }

  /** Writes a site's log in which the first orders are served, and waits until that is stored. */
  double deliver(Site layout, Orders orders, int count) throws InterruptedException {
    // Each is picked up, and delivered.
    long goal = statusEnd() + 2L * count;
    long began = System.nanoTime();
    log(0, new Fact.SiteOpened(layout));
    List<Report> reports = new ArrayList<>();
    String vehicle = layout.vehicles().get(0).id();
    for (int number = 0; number < count; number++) {
      double at = 1000 + number / 1000.0;
      for (StopKind kind : List.of(StopKind.PICKUP, StopKind.DELIVERY)) {
        String node = requireNonNull(orders.pattern(number).stop(kind)).node();
        StopId stop = new StopId(Orders.id(number), kind);
        reports.add(new Report(vehicle, 0, false, at, node, stop));
        reports.add(new Report(vehicle, 0, true, at, node, stop));
      }
      if ((number + 1) % DELIVERIES_IN_ENTRY == 0 || number + 1 == count) {
        log(at, new Fact.Reported(List.copyOf(reports)));
        reports.clear();
      }
    }
    awaitStatus(goal);
    return count * 1e9 / (System.nanoTime() - began);
  }

  /**
   * Sends at a steady rate, and gives the time from when each order was due until its status came.
   */
  Latencies steady(List<String> orders, int firstNumber, int perSecond) {
    consumer.seek(STATUS, statusEnd());
    Latencies latencies = new Latencies();
    long began = System.nanoTime();
    double nanosApart = 1e9 / perSecond;
    int sent = 0;
    while (latencies.count() < orders.size()) {
      requireInTime(began);
      while (sent < orders.size() && sent * nanosApart <= System.nanoTime() - began) {
        send(orders.get(sent++));
      }
      for (ConsumerRecord<String, byte[]> status : consumer.poll(Duration.ofMillis(5))) {
        int index =
            Orders.numberOf(Json.parse(new String(status.value(), UTF_8)).path("id").asText())
                - firstNumber;
        latencies.add(System.nanoTime() - began - (long) (index * nanosApart));
      }
    }
    return latencies;
  }

  private void send(String order) {
    var unused = producer.send(new ProducerRecord<>(Topics.ORDERS, site, order.getBytes(UTF_8)));
  }

  private void log(double at, Fact fact) {
    var unused =
        producer.send(Wire.record(site, new Message.Progress(++logSequence, at, List.of(fact))));
  }

  private long statusEnd() {
    return requireNonNull(consumer.endOffsets(List.of(STATUS)).get(STATUS));
  }

  private void awaitStatus(long goal) throws InterruptedException {
    long began = System.nanoTime();
    while (statusEnd() < goal) {
      requireInTime(began);
      Thread.sleep(50);
    }
  }

  private static void requireInTime(long began) {
    if (System.nanoTime() - began > PATIENCE.toNanos()) {
      throw new IllegalStateException("not every order's status has come");
    }
  }

  @Override
  public void close() {
    producer.close();
    consumer.close();
  }
}
