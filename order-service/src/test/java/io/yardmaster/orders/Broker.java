package io.yardmaster.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.config.ConfigProvider;

/** Writes to Kafka and reads from it, as the service's neighbours would. */
final class Broker implements AutoCloseable {
  private final Map<String, Object> connection =
      Map.of(
          "bootstrap.servers",
          ConfigProvider.getConfig().getValue("kafka.bootstrap.servers", String.class),
          "fetch.max.wait.ms",
          20);
  private final KafkaProducer<String, byte[]> producer =
      KafkaClients.producer(Map.of("bootstrap.servers", connection.get("bootstrap.servers")));
  private final Map<String, KafkaConsumer<String, byte[]>> consumers = new HashMap<>();

  void send(ProducerRecord<String, byte[]> record) {
    try {
      producer.send(record).get();
    } catch (ExecutionException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  void publish(String site, List<Message> messages) {
    messages.forEach(message -> send(Wire.record(site, message)));
  }

  /** Waits for this many further records that pass a filter, and returns all that came. */
  List<ConsumerRecord<String, byte[]>> next(
      String topic, int count, Predicate<ConsumerRecord<String, byte[]>> filter) {
    KafkaConsumer<String, byte[]> consumer = consumers.computeIfAbsent(topic, this::fromStart);
    List<ConsumerRecord<String, byte[]>> found = new ArrayList<>();
    SiteClient.eventually(
        () -> {
          for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(50))) {
            if (filter.test(record)) {
              found.add(record);
            }
          }
          assertThat(found).hasSizeGreaterThanOrEqualTo(count);
        });
    return found;
  }

  List<ConsumerRecord<String, byte[]>> next(String topic, int count, String key) {
    return next(topic, count, record -> key.equals(record.key()));
  }

  List<Message> nextCommands(String site, int count) {
    return next(Topics.name(Topic.COMMANDS), count, site).stream()
        .map(record -> Wire.decode(record.value()))
        .toList();
  }

  private KafkaConsumer<String, byte[]> fromStart(String topic) {
    KafkaConsumer<String, byte[]> consumer = KafkaClients.consumer(connection);
    consumer.assign(
        consumer.partitionsFor(topic).stream()
            .map(partition -> new TopicPartition(topic, partition.partition()))
            .toList());
    return consumer;
  }

  @Override
  public void close() {
    producer.close();
    consumers.values().forEach(KafkaConsumer::close);
  }
}
