package io.yardmaster.orders.kafka;

import io.yardmaster.messaging.internal.Partitions;
import io.yardmaster.orders.work.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Hands a consumer group's records to a handler, in batches of all that has gathered. Offsets move
 * only after the handler has returned; if it throws, the same records come again. A partition that
 * it rewinds rests for a moment.
 */
final class Subscription implements Task {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final int BATCH = 2000;
  // These bound the memory for catching up. A fetch is counted before it is decompressed.
  private static final int BATCH_BYTES = 2 << 20;
  private static final int FETCH_BYTES = 2 << 20;
  // A busy site sends many small messages. Letting them gather after each batch that was not full
  // bounds the transactions a second, and the more so the longer each takes.
  private static final long GATHER_NANOS = TimeUnit.MILLISECONDS.toNanos(25);
  private static final long REST_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long COMMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Function<List<ConsumerRecord<byte[], byte[]>>, Rewinds> handler;
  private long committedAt = System.nanoTime();
  private long gatherUntil = committedAt;
  private long resumedAt = committedAt;
  private boolean uncommitted;

  Subscription(
      Map<String, Object> connection,
      String group,
      List<String> topics,
      Function<List<ConsumerRecord<byte[], byte[]>>, Rewinds> handler) {
    this.handler = handler;
    Map<String, Object> settings = new HashMap<>();
    // A replica that was killed keeps its partitions until this runs out.
    settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
    settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, BATCH);
    settings.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, FETCH_BYTES);
    settings.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, Partitions.NOTICE_MILLIS);
    settings.putAll(connection);
    settings.put(ConsumerConfig.GROUP_ID_CONFIG, group);
    settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.subscribe(topics);
  }

  @Override
  public void step() throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(gatherUntil - System.nanoTime());
    if (System.nanoTime() - resumedAt > REST_NANOS) {
      consumer.resume(consumer.paused());
      resumedAt = System.nanoTime();
    }
    ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
    if (!records.isEmpty()) {
      handle(records);
      gatherUntil = System.nanoTime() + (records.count() < BATCH ? GATHER_NANOS : 0);
      uncommitted = true;
    }
    if (uncommitted && System.nanoTime() - committedAt > COMMIT_NANOS) {
      // A commit that is lost only repeats records, which the handlers expect.
      consumer.commitAsync();
      committedAt = System.nanoTime();
      uncommitted = false;
    }
  }

  private void handle(ConsumerRecords<byte[], byte[]> records) {
    Rewinds rewinds = new Rewinds();
    boolean handled = false;
    try {
      for (var unread = records.iterator(); unread.hasNext(); ) {
        rewinds.addAll(handler.apply(nextBatch(unread, rewinds)));
      }
      handled = true;
    } finally {
      if (!handled) {
        records.forEach(rewinds::to);
      }
      rewinds.offsets().forEach(consumer::seek);
    }
    consumer.pause(rewinds.offsets().keySet());
  }

  private static List<ConsumerRecord<byte[], byte[]>> nextBatch(
      Iterator<ConsumerRecord<byte[], byte[]>> unread, Rewinds rewinds) {
    List<ConsumerRecord<byte[], byte[]>> batch = new ArrayList<>();
    for (long bytes = 0; bytes < BATCH_BYTES && unread.hasNext(); ) {
      ConsumerRecord<byte[], byte[]> record = unread.next();
      if (!rewinds.repeats(record)) {
        batch.add(record);
        bytes += record.serializedValueSize();
      }
    }
    return batch;
  }

  @Override
  public void close() {
    if (uncommitted) {
      consumer.commitAsync();
    }
    consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
  }
}
