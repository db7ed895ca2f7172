package io.yardmaster.tactical.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.messaging.StoredLog;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.messaging.internal.Partitions;
import io.yardmaster.messaging.internal.SiteHomes;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Gives a batch plan to a live site: first its sequences, as a command, and then its orders, by the
 * topic that any producer uses. The sequences are thus in the site's log before any of the orders.
 */
final class Handover {
  private static final int PATIENCE_MILLIS = 30_000;

  private final PlanReplica replica;
  private final Map<String, Object> connection;

  Handover(PlanReplica replica) {
    this.replica = replica;
    connection = new HashMap<>(replica.connection());
    connection.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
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
    int home =
        SiteHomes.survey(connection, SiteHomes.PATH_SERVICE_GROUP)
            .of(siteId)
            .orElseThrow(() -> unknown(siteId));
    SiteGraph graph = new SiteGraph(registered(siteId, home));
    try {
      orders.forEach(new OrderValidator(graph)::validate);
      SequenceValidator.validate(plan.sequences(), graph, orders);
    } catch (BadInputException fault) {
      throw new Refused(
          422, "the plan does not fit site " + Quote.of(siteId) + ": " + fault.getMessage());
    }
    var seed = Wire.record(siteId, new Message.SeedAssignments(plan.sequences()));
    replica.send(List.of(Partitions.pin(seed, home)));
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
  private Site registered(String siteId, int home) {
    // The path service may take the command between the first two looks.
    return logged(siteId, home)
        .or(() -> commanded(siteId, home))
        .or(() -> logged(siteId, home))
        .orElseThrow(() -> unknown(siteId));
  }

  private Optional<Site> logged(String siteId, int home) {
    return StoredLog.read(connection, home, 0).layout(siteId);
  }

  /** For a site whose log has not begun, so that its command is among those yet to be taken. */
  private Optional<Site> commanded(String siteId, int home) {
    List<Site> opened = new ArrayList<>();
    StoredRecords.readAfter(
        connection,
        SiteHomes.PATH_SERVICE_GROUP,
        new TopicPartition(Topics.name(Topic.COMMANDS), home),
        0,
        record -> {
          if (siteId.equals(record.key())
              && Wire.startsAs(Message.OpenSite.class, record.value())) {
            opened.add(((Message.OpenSite) Wire.decode(record.value())).site());
          }
        });
    return opened.stream().findFirst();
  }

  private static Refused unknown(String siteId) {
    return new Refused(
        404, "there is no site " + Quote.of(siteId) + "; register it, or name another with ?site=");
  }
}
