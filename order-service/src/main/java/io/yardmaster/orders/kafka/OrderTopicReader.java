package io.yardmaster.orders.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.mutiny.Uni;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.book.Intake;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.internal.CloudEvents;
import io.yardmaster.orders.internal.SiteFaults;
import io.yardmaster.orders.store.OrderBooks;
import io.yardmaster.orders.store.Outbox;
import io.yardmaster.telemetry.OrderProbe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jboss.logging.Logger;

/**
 * Takes a batch of records from the orders topic, in one transaction for each site. Only a fault of
 * the record itself makes a dead letter. If the database is away or a site is full, records wait in
 * the topic.
 */
final class OrderTopicReader {
  private static final Logger LOG = Logger.getLogger(OrderTopicReader.class);

  private record Arrival(ConsumerRecord<byte[], byte[]> record, JsonNode order) {}

  /** A site has dealt with its first {@code count} arrivals, and objects to some, by index. */
  private record Offered(int count, Map<Integer, String> objections) {}

  private final OrderBooks books;
  private final Outbox outbox;
  private final SiteFaults faults;
  private final CloudEvents events;
  private final Sender sender;
  private final Set<String> fullSites = new HashSet<>();

  OrderTopicReader(
      OrderBooks books, Outbox outbox, SiteFaults faults, CloudEvents events, Sender sender) {
    this.books = books;
    this.outbox = outbox;
    this.faults = faults;
    this.events = events;
    this.sender = sender;
  }

  Rewinds read(List<ConsumerRecord<byte[], byte[]>> records) {
    outbox.requireFlowing().await().indefinitely();
    DeadLetters dead = new DeadLetters();
    Map<String, List<Arrival>> bySite = open(records, dead);
    Rewinds rewinds = new Rewinds();
    EachSite.store(bySite, this::take, OrderTopicReader::refuseAll)
        .forEach(
            (site, offered) -> {
              List<Arrival> arrivals = requireNonNull(bySite.get(site));
              offered
                  .objections()
                  .forEach((index, reason) -> dead.add(arrivals.get(index).record(), reason));
              linkTraces(site, arrivals, offered);
              List<Arrival> left = arrivals.subList(offered.count(), arrivals.size());
              left.forEach(arrival -> rewinds.to(arrival.record()));
              noteWhetherFull(site, !left.isEmpty());
            });
    dead.leaveOut(rewinds::repeats);
    dead.sendWith(sender);
    return rewinds;
  }

  private Map<String, List<Arrival>> open(
      List<ConsumerRecord<byte[], byte[]>> records, DeadLetters dead) {
    Map<String, List<Arrival>> bySite = new LinkedHashMap<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      try {
        OrderEnvelope envelope = OrderEnvelope.open(record, events);
        faults.requireServed(envelope.site());
        bySite
            .computeIfAbsent(envelope.site(), site -> new ArrayList<>())
            .add(new Arrival(record, envelope.order()));
      } catch (BadInputException | Refusal fault) {
        dead.add(record, fault.getMessage());
      } catch (RuntimeException fault) {
        dead.add(record, "the record cannot be read: " + fault);
      }
    }
    return bySite;
  }

  private Uni<Offered> take(String site, List<Arrival> arrivals) {
    List<JsonNode> orders = arrivals.stream().map(Arrival::order).toList();
    return books.change(site, Intake.scope(orders), book -> offer(orders, new Intake(book)));
  }

  private static Offered offer(List<JsonNode> orders, Intake intake) {
    Map<Integer, String> objections = new HashMap<>();
    for (int index = 0; index < orders.size(); index++) {
      try {
        String objection = intake.offer(orders.get(index));
        if (objection != null) {
          objections.put(index, objection);
        }
      } catch (Refusal full) {
        return new Offered(index, objections);
      }
    }
    return new Offered(orders.size(), objections);
  }

  private static Offered refuseAll(List<Arrival> arrivals, Refusal unknownSite) {
    Map<Integer, String> objections = new HashMap<>();
    for (int index = 0; index < arrivals.size(); index++) {
      objections.put(index, String.valueOf(unknownSite.getMessage()));
    }
    return new Offered(arrivals.size(), objections);
  }

  private static void linkTraces(String site, List<Arrival> arrivals, Offered offered) {
    for (int index = 0; index < offered.count(); index++) {
      Arrival arrival = arrivals.get(index);
      Header sender = arrival.record().headers().lastHeader(OrderProbe.TRACEPARENT);
      if (sender != null && sender.value() != null && !offered.objections().containsKey(index)) {
        OrderProbe.sentFrom(
            site, arrival.order().path("id").asText(), new String(sender.value(), UTF_8));
      }
    }
  }

  private void noteWhetherFull(String site, boolean full) {
    if (!full) {
      fullSites.remove(site);
    } else if (fullSites.add(site)) {
      LOG.warnf(
          "Site %s is at its limit of open orders; more wait in %s", Quote.of(site), Topics.ORDERS);
    }
  }
}
