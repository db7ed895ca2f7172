package io.yardmaster.messaging.internal;

import io.yardmaster.messaging.StoredLog;
import io.yardmaster.messaging.StoredRecords;
import io.yardmaster.messaging.Topics;
import io.yardmaster.messaging.Wire;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Where the sites are. A site's <em>home</em> is the partition of its log, or of the command that
 * is about to begin its log. All of its internal records go there, for good: a hash would move it
 * when partitions are added.
 */
public final class SiteHomes {
  public static final String PATH_SERVICE_GROUP = "yardmaster.path-service";

  /** What one partition has of a site's log. */
  private record Part(ConsumerRecord<String, byte[]> last, boolean hasCheckpoint) {
    Part followedBy(Part later) {
      return new Part(later.last, hasCheckpoint || later.hasCheckpoint);
    }

    long sequence() {
      try {
        return ((Message.Progress) Wire.decode(last.value())).sequence();
      } catch (BadInputException unreadable) {
        return 0;
      }
    }
  }

  private final Map<String, Integer> homes = new HashMap<>();
  private final Set<String> checkpointed = new HashSet<>();

  private SiteHomes() {}

  /**
   * Reads every partition of the log from its mark, which is a few times the state of all sites.
   *
   * @param commandGroup the consumer group that takes the commands
   */
  public static SiteHomes survey(Map<String, ?> connection, String commandGroup) {
    SiteHomes found = new SiteHomes();
    // Commands first: one that is taken in the meantime has begun a log by then.
    StoredRecords.readAfter(
        connection,
        commandGroup,
        Topics.name(Topic.COMMANDS),
        command -> {
          if (command.key() != null && Wire.startsAs(Message.OpenSite.class, command.value())) {
            found.homes.merge(command.key(), command.partition(), Math::min);
          }
        });
    partsOfLogs(connection).forEach(found::settleAtLatest);
    return found;
  }

  private static Map<String, Map<Integer, Part>> partsOfLogs(Map<String, ?> connection) {
    Map<String, Map<Integer, Part>> logs = new HashMap<>();
    StoredRecords.readAfter(
        connection,
        StoredLog.MARKS,
        Topics.name(Topic.PROGRESS),
        entry -> {
          boolean isCheckpoint = Wire.isCheckpoint(entry.headers());
          if (entry.key() != null
              && (isCheckpoint || Wire.startsAs(Message.Progress.class, entry.value()))) {
            logs.computeIfAbsent(entry.key(), site -> new TreeMap<>())
                .merge(entry.partition(), new Part(entry, isCheckpoint), Part::followedBy);
          }
        });
    return logs;
  }

  /** A release that placed every record by its hash may have carried a log on elsewhere. */
  private void settleAtLatest(String site, Map<Integer, Part> parts) {
    Part latest = Collections.max(parts.values(), Comparator.comparingLong(Part::sequence));
    homes.put(site, latest.last().partition());
    if (latest.hasCheckpoint()) {
      checkpointed.add(site);
    }
  }

  /** Empty for a site of which Kafka knows nothing. */
  public OptionalInt of(String site) {
    Integer home = homes.get(site);
    return home == null ? OptionalInt.empty() : OptionalInt.of(home);
  }

  /** Whether its home has a checkpoint, so that no entry in another partition is needed. */
  public boolean hasCheckpoint(String site) {
    return checkpointed.contains(site);
  }
}
