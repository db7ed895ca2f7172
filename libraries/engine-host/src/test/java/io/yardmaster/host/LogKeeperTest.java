package io.yardmaster.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.yardmaster.embedded.LocalKafka;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.StoredLog;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Snapshot;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.SiteClock;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.path.Pace;
import io.yardmaster.path.PathEngine;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The path engine on a host, with a log that is checkpointed and cut as soon as it may be. */
class LogKeeperTest {
  private static final TopicPartition LOG = new TopicPartition(Topics.name(Topic.PROGRESS), 0);
  private static final TopicPartition COMMANDS = new TopicPartition(Topics.name(Topic.COMMANDS), 0);
  private static final EngineSpec<PathEngine> PATH =
      EngineSpec.of("path", speed -> new PathEngine(Pace::live))
          .reading(Topic.COMMANDS)
          .writingLog(new LogLimits(1024, Duration.ZERO));

  @Test
  void theLogIsCutBehindCheckpointsAndTheProjectionAndNothingIsLost(@TempDir Path folder)
      throws Exception {
    Awaitility.setDefaultTimeout(Duration.ofMinutes(1));
    try (LocalKafka kafka = LocalKafka.start(folder);
        Admin admin = Admin.create(kafka.connection());
        Producer<String, byte[]> producer = KafkaClients.producer(kafka.connection())) {
      Topics.create(kafka.connection());
      Consumer<ProducerRecord<String, byte[]>> send =
          record -> KafkaClients.await(producer.send(record));
      send.accept(open("idle"));
      send.accept(scheduledOrder("idle"));
      send.accept(open("busy"));
      try (var host = new EngineHost<>(PATH, kafka.connection())) {
        host.start();
        await()
            .until(
                () -> {
                  send.accept(refusedIncident("busy"));
                  return mark(admin) > 5 && start(admin, COMMANDS) > 3;
                });
        assertThat(start(admin, LOG)).as("while the projection has read nothing").isZero();

        project(admin, 2);
        await().until(() -> start(admin, LOG) == 2);
        project(admin, Integer.MAX_VALUE);
        await().until(() -> start(admin, LOG) == mark(admin));
      }

      send.accept(scheduledOrder("idle"));
      try (var host = new EngineHost<>(PATH, kafka.connection())) {
        host.start();
        await().until(() -> host.sites().get("idle") == SiteStatus.RUNNING);
        Snapshot idle =
            host.ask("idle", (path, now) -> path.replica().state().snapshot()).orElseThrow().join();
        assertThat(idle.orders()).map(entry -> entry.order().id()).containsExactly("tomorrow");
        assertThat(idle.commands()).containsExactly(7L);
        Callable<Double> clock = () -> host.ask("idle", (path, now) -> now).orElseThrow().join();
        double first = clock.call();
        await("its clock runs").until(clock, now -> now > first);
      }
    }
  }

  private static ProducerRecord<String, byte[]> open(String id) {
    Site site = new Site(id, Spacing.CLEAR, List.of(Node.at("a", 0, 0)), List.of(), List.of());
    return Wire.record(
        id, new Message.OpenSite(site, new SiteClock(0, System.currentTimeMillis(), 1)));
  }

  private static ProducerRecord<String, byte[]> scheduledOrder(String site) {
    Order order = Order.named("tomorrow").release(86_400).visit(Stop.at("a")).build();
    return Wire.record(site, new Message.SubmitOrders(List.of(order), 7));
  }

  private static ProducerRecord<String, byte[]> refusedIncident(String site) {
    return Wire.record(site, new Message.RaiseIncident(new Incident.Withdraw(0, "x".repeat(500))));
  }

  private static void project(Admin admin, long offset) {
    var offsets = Map.of(LOG, new OffsetAndMetadata(offset));
    KafkaClients.await(admin.alterConsumerGroupOffsets(Topics.PROJECTION_GROUP, offsets).all());
  }

  private static long mark(Admin admin) {
    var marks = admin.listConsumerGroupOffsets(StoredLog.MARKS).partitionsToOffsetAndMetadata();
    return KafkaClients.await(marks).getOrDefault(LOG, new OffsetAndMetadata(0)).offset();
  }

  private static long start(Admin admin, TopicPartition partition) {
    var starts = admin.listOffsets(Map.of(partition, OffsetSpec.earliest()));
    return KafkaClients.await(starts.partitionResult(partition)).offset();
  }
}
