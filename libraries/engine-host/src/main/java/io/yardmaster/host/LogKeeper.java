package io.yardmaster.host;

import io.yardmaster.messaging.StoredLog;
import io.yardmaster.messaging.Topics;
import io.yardmaster.model.message.Topic;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Bounds one partition of the log. Whenever that has grown enough, all its sites write a
 * checkpoint, and the partition's {@linkplain StoredLog mark} moves up to where they began. What no
 * service can need any more is deleted.
 *
 * <p>Idle sites write one too, since they would otherwise hold the mark back. Nothing here blocks,
 * and whatever fails is simply done next time.
 */
final class LogKeeper {
  private static final Logger LOG = Logger.getLogger(LogKeeper.class);
  // So checkpoints are at most a quarter of the log, and recovery reads four times their size.
  private static final int LOG_TO_CHECKPOINTS = 4;
  private static final Duration LONGEST_BETWEEN_CUTS = Duration.ofMinutes(1);
  private static final Duration SHORTEST_BETWEEN_CUTS = Duration.ofSeconds(1);

  private final LogLimits limits;
  private final Admin admin;
  private final String group;
  private final TopicPartition log;
  private final Map<String, Integer> checkpointBytes = new HashMap<>();
  private long grownBytes;
  private long cutAt = System.nanoTime();

  /** Takes the consumer group that reads the commands. */
  LogKeeper(LogLimits limits, Admin admin, String group, int partition) {
    this.limits = limits;
    this.admin = admin;
    this.group = group;
    log = new TopicPartition(Dispatcher.LOG_TOPIC, partition);
  }

  /** Counts an entry that is stored, or is about to be. */
  synchronized void count(String site, byte @Nullable [] value, boolean isCheckpoint) {
    int bytes = value == null ? 0 : value.length;
    grownBytes += bytes;
    if (isCheckpoint) {
      checkpointBytes.put(site, bytes);
    }
  }

  /**
   * Does what is due.
   *
   * @param end an offset up to which the partition was written before this call
   */
  void tend(long end, Collection<? extends SiteRunner<?>> sites) {
    if (takeGrowth()) {
      CompletableFuture<?>[] written =
          sites.stream().map(SiteRunner::checkpoint).toArray(CompletableFuture<?>[]::new);
      watch(CompletableFuture.allOf(written).thenCompose(all -> mark(end)));
    }
    Duration since = Duration.ofNanos(System.nanoTime() - cutAt);
    if (since.compareTo(LONGEST_BETWEEN_CUTS) > 0
        || since.minus(SHORTEST_BETWEEN_CUTS).compareTo(limits.keep()) > 0) {
      cutAt = System.nanoTime();
      watch(cut(log, List.of(StoredLog.MARKS, Topics.PROJECTION_GROUP)));
      watch(cut(new TopicPartition(Topics.name(Topic.COMMANDS), log.partition()), List.of(group)));
    }
  }

  private synchronized boolean takeGrowth() {
    if (grownBytes < limits.checkpointBytes()
        || grownBytes
            < LOG_TO_CHECKPOINTS * checkpointBytes.values().stream().mapToLong(n -> n).sum()) {
      return false;
    }
    grownBytes = 0;
    return true;
  }

  private CompletionStage<Void> mark(long offset) {
    return admin
        .alterConsumerGroupOffsets(StoredLog.MARKS, Map.of(log, new OffsetAndMetadata(offset)))
        .all()
        .toCompletionStage();
  }

  /** Deletes the records that are old enough, and that all of these groups are past. */
  private CompletionStage<Void> cut(TopicPartition partition, List<String> readers) {
    CompletionStage<Long> needed = firstRecent(partition);
    for (String reader : readers) {
      needed = needed.thenCombine(committed(reader, partition), Math::min);
    }
    return needed.thenCompose(
        offset ->
            admin
                .deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(offset)))
                .all()
                .toCompletionStage());
  }

  private CompletionStage<Long> firstRecent(TopicPartition partition) {
    long since = Math.max(0, System.currentTimeMillis() - limits.keep().toMillis());
    return admin
        .listOffsets(Map.of(partition, OffsetSpec.forTimestamp(since)))
        .partitionResult(partition)
        .thenApply(found -> found.offset() < 0 ? Long.MAX_VALUE : found.offset())
        .toCompletionStage();
  }

  /** A group that has committed nothing needs everything. */
  private CompletionStage<Long> committed(String reader, TopicPartition partition) {
    return admin
        .listConsumerGroupOffsets(reader)
        .partitionsToOffsetAndMetadata()
        .thenApply(
            offsets ->
                Optional.ofNullable(offsets.get(partition))
                    .map(OffsetAndMetadata::offset)
                    .orElse(0L))
        .toCompletionStage();
  }

  private void watch(CompletionStage<Void> work) {
    var unused =
        work.whenComplete(
            (done, fault) -> {
              // A time-out means that Kafka is away, or that this host is closing.
              if (fault != null && !(fault.getCause() instanceof RetriableException)) {
                LOG.warnf("%s cannot be shortened now: %s", log, fault.getMessage());
              }
            });
  }
}
