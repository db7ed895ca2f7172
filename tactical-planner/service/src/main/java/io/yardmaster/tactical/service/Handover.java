package io.yardmaster.tactical.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.messaging.KafkaClients;
import io.yardmaster.messaging.StoredLog;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.OrderValidator;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.SequenceValidator;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Gives a batch plan to a live site: first its sequences, as a command, and then its orders, by the
 * topic that any producer uses. The sequences are thus in the site's log before any of the orders.
 */
final class Handover {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final PlanReplica replica;

  Handover(PlanReplica replica) {
    this.replica = replica;
  }

  /** Returns the number of orders sent: those that the plan serves. Doing it again is harmless. */
  int start(String siteId, Problem problem, Plan plan) throws InterruptedException {
    if (plan.flightCount() > 0) {
      throw new Refused(
          422, "the plan has flights, and a live fleet has no assistants to fly them");
    }
    Set<String> leftOut =
        plan.unassigned().stream().map(Plan.Unassigned::order).collect(Collectors.toSet());
    List<Order> orders =
        problem.orders().stream().filter(order -> !leftOut.contains(order.id())).toList();
    SiteGraph graph = new SiteGraph(registered(siteId));
    try {
      orders.forEach(new OrderValidator(graph)::validate);
      SequenceValidator.validate(plan.sequences(), graph, orders);
    } catch (BadInputException fault) {
      throw new Refused(
          422, "the plan does not fit site " + Quote.of(siteId) + ": " + fault.getMessage());
    }
    replica.send(List.of(Wire.record(siteId, new Message.SeedAssignments(plan.sequences()))));
    replica.send(orders.stream().map(order -> record(siteId, order)).toList());
    return orders.size();
  }

  private static ProducerRecord<String, byte[]> record(String siteId, Order order) {
    ObjectNode json = OrderJson.toJson(order);
    if (order.release() == 0) {
      json.remove("release"); // It is then released on receipt, and not long ago.
    }
    return new ProducerRecord<>(Topics.ORDERS, siteId, json.toString().getBytes(UTF_8));
  }

  /** Another replica may own the site, so it is looked up in Kafka. */
  private Site registered(String siteId) {
    int partition = Topics.partitionOf(siteId, StoredRecords.partitions(replica.connection()));
    return StoredLog.read(replica.connection(), partition, 0)
        .layout(siteId)
        .orElseGet(() -> commanded(siteId));
  }

  /** For a site whose log has not begun yet. */
  private Site commanded(String siteId) {
    String topic = Topics.name(Topic.COMMANDS);
    long until = System.nanoTime() + PATIENCE.toNanos();
    try (KafkaConsumer<String, byte[]> consumer = KafkaClients.consumer(replica.connection())) {
      Map<TopicPartition, Long> ends =
          consumer.endOffsets(
              consumer.partitionsFor(topic, PATIENCE).stream()
                  .map(partition -> new TopicPartition(topic, partition.partition()))
                  .toList());
      consumer.assign(ends.keySet());
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
        if (System.nanoTime() - until > 0) {
          throw new KafkaException("the commands could not be read in time");
        }
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(200))) {
          if (siteId.equals(record.key())
              && Wire.startsAs(Message.OpenSite.class, record.value())) {
            return ((Message.OpenSite) Wire.decode(record.value())).site();
          }
        }
      }
    }
    throw new Refused(
        404, "there is no site " + Quote.of(siteId) + "; register it, or name another with ?site=");
  }
}
