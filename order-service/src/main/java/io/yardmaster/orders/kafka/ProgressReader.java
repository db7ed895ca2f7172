package io.yardmaster.orders.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.book.Projection;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.fleet.Fleets;
import io.yardmaster.orders.store.OrderBooks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/**
 * Projects a batch of log entries, forecasts and outlooks, in one transaction for each site.
 *
 * <p>A database that was restored from a backup is behind the group's offsets. So at a gap in a
 * site's log its partition is read again, once. If the gap is still there, the log was cut, and the
 * site goes on from its next checkpoint.
 */
final class ProgressReader {
  static final List<String> TOPICS =
      Stream.of(Topic.PROGRESS, Topic.ASSIGNMENTS, Topic.PROPOSALS).map(Topics::name).toList();

  private static final Logger LOG = Logger.getLogger(ProgressReader.class);

  private final OrderBooks books;
  private final Fleets fleets;
  private final Sender sender;
  // The entry of each site for which its partition was last read again.
  private final Map<String, Long> sought = new ConcurrentHashMap<>();
  private final Map<Integer, Long> waitingAt = new HashMap<>();

  ProgressReader(OrderBooks books, Fleets fleets, Sender sender) {
    this.books = books;
    this.fleets = fleets;
    this.sender = sender;
  }

  Rewinds read(List<ConsumerRecord<byte[], byte[]>> records) {
    DeadLetters dead = new DeadLetters();
    Rewinds rewinds = new Rewinds();
    Map<String, List<Message>> bySite = new LinkedHashMap<>();
    Map<String, ConsumerRecord<?, ?>> logRecords = new HashMap<>();
    for (ConsumerRecord<byte[], byte[]> record : records) {
      if (rewinds.repeats(record)
          || Wire.startsAs(Message.Assignments.class, record.value())
          || Wire.startsAs(Message.Proposal.class, record.value())) {
        continue;
      }
      try {
        Message message = Wire.decode(record.value());
        String site = siteOf(record);
        bySite.computeIfAbsent(site, id -> new ArrayList<>()).add(message);
        if (message instanceof Message.Progress) {
          logRecords.put(site, record);
        }
      } catch (BadInputException fault) {
        if (isLogEntry(record)) {
          waitAt(record, fault, rewinds);
        } else {
          dead.add(record, fault.getMessage());
        }
      }
    }
    Map<String, Projection.Result> results =
        EachSite.store(bySite, this::project, ProgressReader::skip);
    dead.sendWith(sender);
    results.forEach(
        (site, result) -> {
          fleets.follow(site, result.entries());
          if (isNewGap(site, result.missing())) {
            rewinds.toStartOfPartition(requireNonNull(logRecords.get(site)));
          }
        });
    return rewinds;
  }

  private static boolean isLogEntry(ConsumerRecord<byte[], byte[]> record) {
    return record.topic().equals(Topics.name(Topic.PROGRESS))
        && record.key() != null
        && record.value() != null
        && new String(record.value(), UTF_8).startsWith("{\"version\":");
  }

  /** A later release wrote it. Going on without it would lose what it says about orders. */
  private void waitAt(
      ConsumerRecord<byte[], byte[]> record, BadInputException fault, Rewinds rewinds) {
    rewinds.to(record);
    if (!Objects.equals(waitingAt.put(record.partition(), record.offset()), record.offset())) {
      LOG.errorf(
          "Partition %d of the log waits at offset %d for an order service that can read it: %s",
          record.partition(), record.offset(), fault.getMessage());
    }
  }

  private static String siteOf(ConsumerRecord<byte[], byte[]> record) {
    if (record.key() == null) {
      throw new BadInputException("the record has no key");
    }
    return new String(record.key(), UTF_8);
  }

  private Uni<Projection.Result> project(String site, List<Message> messages) {
    Projection projection = new Projection(messages);
    long lost = sought.getOrDefault(site, 0L);
    return books.change(site, projection.scope(), book -> projection.applyTo(book, lost));
  }

  private static Projection.Result skip(List<Message> messages, Refusal unknownSite) {
    LOG.warnf("Skipped %d message(s), since %s", messages.size(), unknownSite.getMessage());
    return new Projection.Result(List.of(), 0);
  }

  private boolean isNewGap(String site, long missing) {
    if (missing == 0 || Objects.equals(sought.put(site, missing), missing)) {
      return false;
    }
    LOG.errorf(
        "The database lacks entry %d of the log of site %s. The log is read again; if that entry"
            + " is gone, the site goes on from a checkpoint, without what happened in between",
        missing, Quote.of(site));
    return true;
  }
}
