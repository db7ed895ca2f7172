package io.yardmaster.orders.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.orders.book.Intake;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.store.OrderBooks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Takes a batch of records from the orders topic, in one transaction for each site. Only a fault of
 * the record itself makes a dead letter; if the database is away, the batch fails and comes again.
 */
final class OrderTopicReader {
  private record Arrival(ConsumerRecord<byte[], byte[]> record, JsonNode order) {}

  private final OrderBooks books;
  private final Sender sender;

  OrderTopicReader(OrderBooks books, Sender sender) {
    this.books = books;
    this.sender = sender;
  }

  void read(List<ConsumerRecord<byte[], byte[]>> records) {
    DeadLetters dead = new DeadLetters();
    Map<String, List<Arrival>> bySite = new LinkedHashMap<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      try {
        OrderEnvelope envelope = OrderEnvelope.open(record);
        bySite
            .computeIfAbsent(envelope.site(), site -> new ArrayList<>())
            .add(new Arrival(record, envelope.order()));
      } catch (BadInputException fault) {
        dead.add(record, fault.getMessage());
      } catch (RuntimeException fault) {
        dead.add(record, "the record cannot be read: " + fault);
      }
    }
    bySite.forEach((site, arrivals) -> take(site, arrivals, dead));
    dead.sendWith(sender);
  }

  private void take(String site, List<Arrival> arrivals, DeadLetters dead) {
    List<JsonNode> orders = arrivals.stream().map(Arrival::order).toList();
    try {
      Map<Integer, String> objections =
          books
              .change(site, Intake.scope(orders), book -> offer(orders, new Intake(book)))
              .await()
              .indefinitely();
      objections.forEach((index, reason) -> dead.add(arrivals.get(index).record(), reason));
    } catch (Refusal unknownSite) {
      arrivals.forEach(arrival -> dead.add(arrival.record(), unknownSite.getMessage()));
    }
  }

  private static Map<Integer, String> offer(List<JsonNode> orders, Intake intake) {
    Map<Integer, String> objections = new HashMap<>();
    for (int index = 0; index < orders.size(); index++) {
      String objection = intake.offer(orders.get(index));
      if (objection != null) {
        objections.put(index, objection);
      }
    }
    return objections;
  }
}
