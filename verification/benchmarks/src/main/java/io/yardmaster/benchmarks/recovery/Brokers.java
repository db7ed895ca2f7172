package io.yardmaster.benchmarks.recovery;

import static java.util.Objects.requireNonNull;

import io.yardmaster.embedded.Loopback;
import io.yardmaster.messaging.KafkaClients;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/** A cluster of Kafka, and what an administrator does to it. Each broker is a controller too. */
final class Brokers {
  private final List<Integer> ports;
  private final List<Integer> controllerPorts;
  private final String clusterId = Uuid.randomUuid().toString();

  Brokers(int count) {
    List<Integer> free = Stream.generate(Loopback::freePort).distinct().limit(2L * count).toList();
    ports = free.subList(0, count);
    controllerPorts = free.subList(count, 2 * count);
  }

  /** The arguments of {@link Broker} for one of them. Every partition is on all. */
  List<String> arguments(int node, Path folder, int partitions) {
    int count = ports.size();
    int inSync = count / 2 + 1;
    String voters =
        IntStream.range(0, count)
            .mapToObj(each -> each + "@" + address(controllerPorts.get(each)))
            .collect(Collectors.joining(","));
    return List.of(
        folder.toString(),
        String.valueOf(ports.get(node)),
        String.valueOf(partitions),
        "cluster.id=" + clusterId,
        "node.id=" + node,
        "listeners=PLAINTEXT://%s,CONTROLLER://%s"
            .formatted(address(ports.get(node)), address(controllerPorts.get(node))),
        "controller.quorum.voters=" + voters,
        "default.replication.factor=" + count,
        "offsets.topic.replication.factor=" + count,
        "transaction.state.log.replication.factor=" + count,
        "min.insync.replicas=" + inSync,
        "transaction.state.log.min.isr=" + inSync);
  }

  private static String address(int port) {
    return Loopback.HOST + ":" + port;
  }

  String bootstrapServers() {
    return ports.stream().map(Brokers::address).collect(Collectors.joining(","));
  }

  Map<String, Object> connection() {
    return Map.of("bootstrap.servers", bootstrapServers());
  }

  /** Waits until every partition is on every broker again. */
  void awaitInSync() throws InterruptedException {
    try (Admin admin = Admin.create(connection())) {
      Waiting.until(
          "all brokers are in sync",
          () ->
              partitionsOf(admin, names(admin, true)).values().stream()
                  .flatMap(topic -> topic.partitions().stream())
                  .allMatch(partition -> partition.isr().size() == ports.size()));
    }
  }

  /** Grows each of Yardmaster's topics in turn, with a pause after each. */
  void growOneByOne(int partitions, Duration pause) throws InterruptedException {
    try (Admin admin = Admin.create(connection())) {
      for (String topic : new TreeSet<>(names(admin, false))) {
        var more = Map.of(topic, NewPartitions.increaseTo(partitions));
        KafkaClients.await(admin.createPartitions(more).all());
        Thread.sleep(pause.toMillis());
      }
    }
  }

  /** As {@code kafka-consumer-groups.sh --reset-offsets --to-earliest}, once the group is empty. */
  void resetToEarliest(String group, String topic) throws InterruptedException {
    try (Admin admin = Admin.create(connection())) {
      Waiting.until(
          group + " is empty",
          () ->
              KafkaClients.await(admin.describeConsumerGroups(List.of(group)).all())
                  .values()
                  .stream()
                  .allMatch(described -> described.members().isEmpty()));
      Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
      for (var each : requireNonNull(partitionsOf(admin, Set.of(topic)).get(topic)).partitions()) {
        wanted.put(new TopicPartition(topic, each.partition()), OffsetSpec.earliest());
      }
      Map<TopicPartition, OffsetAndMetadata> starts = new HashMap<>();
      KafkaClients.await(admin.listOffsets(wanted).all())
          .forEach(
              (partition, start) -> starts.put(partition, new OffsetAndMetadata(start.offset())));
      KafkaClients.await(admin.alterConsumerGroupOffsets(group, starts).all());
    }
  }

  private static Set<String> names(Admin admin, boolean withKafkasOwn) {
    var options = new ListTopicsOptions().listInternal(withKafkasOwn);
    return KafkaClients.await(admin.listTopics(options).names());
  }

  private static Map<String, TopicDescription> partitionsOf(Admin admin, Set<String> topics) {
    return KafkaClients.await(admin.describeTopics(topics).allTopicNames());
  }
}
