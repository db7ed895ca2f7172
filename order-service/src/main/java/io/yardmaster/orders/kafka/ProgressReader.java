package io.yardmaster.orders.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.orders.book.Projection;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.fleet.Fleets;
import io.yardmaster.orders.store.OrderBooks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/** Projects a batch of log entries, forecasts and outlooks, in one transaction for each site. */
final class ProgressReader {
  static final List<String> TOPICS =
      Stream.of(Topic.PROGRESS, Topic.ASSIGNMENTS, Topic.PROPOSALS).map(Topics::name).toList();

  private static final Logger LOG = Logger.getLogger(ProgressReader.class);

  private final OrderBooks books;
  private final Fleets fleets;
  private final Sender sender;

  ProgressReader(OrderBooks books, Fleets fleets, Sender sender) {
    this.books = books;
    this.fleets = fleets;
    this.sender = sender;
  }

  void read(List<ConsumerRecord<byte[], byte[]>> records) {
    DeadLetters dead = new DeadLetters();
    Map<String, List<Message>> bySite = new LinkedHashMap<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      if (Wire.startsAs(Message.Assignments.class, record.value())
          || Wire.startsAs(Message.Proposal.class, record.value())) {
        continue;
      }
      try {
        Message message = Wire.decode(record.value());
        bySite.computeIfAbsent(siteOf(record), site -> new ArrayList<>()).add(message);
      } catch (BadInputException fault) {
        dead.add(record, fault.getMessage());
      }
    }
    bySite.forEach(this::project);
    dead.sendWith(sender);
  }

  private static String siteOf(ConsumerRecord<byte[], byte[]> record) {
    if (record.key() == null) {
      throw new BadInputException("the record has no key");
    }
    return new String(record.key(), UTF_8);
  }

  private void project(String site, List<Message> messages) {
    Projection projection = new Projection(messages);
    try {
      List<Message.Progress> fresh =
          books.change(site, projection.scope(), projection::applyTo).await().indefinitely();
      fleets.follow(site, fresh);
    } catch (Refusal unknownSite) {
      LOG.warnf("Skipped %d message(s), since %s", messages.size(), unknownSite.getMessage());
    }
  }
}
