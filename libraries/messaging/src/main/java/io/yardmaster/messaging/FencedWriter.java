package io.yardmaster.messaging;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.message.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * The right to write for the sites of one partition. Opening a writer fences every earlier one of
 * that owner and partition: the broker refuses its writes from then on, and undoes any that it had
 * not committed.
 *
 * <p>Each write is a Kafka transaction. Writes that wait while another is under way share the next.
 */
public final class FencedWriter implements AutoCloseable {
  /** The owner of the sites' logs. */
  public static final String LOG = "log";

  private static final String KEEP_ALIVE_GROUP = "yardmaster.keep-alive";
  private static final int BATCH_BYTES = 256 << 10;

  /** The writer was deposed, or cannot tell whether a write counts. Only a new one can go on. */
  public static final class Broken extends KafkaException {
    private static final long serialVersionUID = 1L;

    private Broken(Throwable cause) {
      super("its right to write has ended: " + cause, cause);
    }
  }

  private record Write(
      List<ProducerRecord<String, byte[]>> records, CompletableFuture<List<RecordMetadata>> done) {}

  private final int partition;
  private final Producer<String, byte[]> producer;
  private final Queue<Write> waiting = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Broken broken;

  /** Returns once all that earlier writers began is committed or undone. */
  public FencedWriter(Map<String, ?> connection, String owner, int partition) {
    this.partition = partition;
    Map<String, Object> settings = new HashMap<>(connection);
    settings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, "yardmaster." + owner + "-" + partition);
    // A second batch could overtake a transaction's first, which the broker logs as an error.
    settings.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
    settings.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES);
    producer = KafkaClients.producer(settings);
    try {
      producer.initTransactions();
    } catch (KafkaException e) {
      close();
      throw e;
    }
  }

  /**
   * Writes all of the records or none, and returns their places once they are committed.
   *
   * @throws RecordTooLargeException if Kafka refuses one for its size; the writer is still good
   * @throws Broken after any other fault
   */
  public List<RecordMetadata> write(List<ProducerRecord<String, byte[]>> records) {
    Write own = new Write(records, new CompletableFuture<>());
    waiting.add(own);
    synchronized (this) {
      if (!own.done().isDone()) {
        writeAllWaiting();
      }
    }
    try {
      return own.done().join();
    } catch (CompletionException e) {
      throw (KafkaException) requireNonNull(e.getCause());
    }
  }

  private void writeAllWaiting() {
    List<Write> writes = new ArrayList<>();
    for (Write next = waiting.poll(); next != null; next = waiting.poll()) {
      writes.add(next);
    }
    try {
      requireUnbroken();
      commitOrSplit(writes);
    } catch (RuntimeException | Error e) {
      Broken fault = breakOn(e);
      writes.forEach(write -> write.done().completeExceptionally(fault));
    }
  }

  private Broken breakOn(Throwable cause) {
    Broken fault = cause instanceof Broken known ? known : new Broken(cause);
    broken = fault;
    return fault;
  }

  /**
   * Commits a transaction without records, since Kafka forgets a writer that has been idle for
   * long. Opening a new one instead would depose a rightful successor.
   */
  public synchronized void keepAlive() {
    try {
      requireUnbroken();
      producer.beginTransaction();
      // The broker never hears of a transaction that holds nothing at all.
      producer.sendOffsetsToTransaction(
          Map.of(
              new TopicPartition(Topics.name(Topic.PROGRESS), partition), new OffsetAndMetadata(0)),
          new ConsumerGroupMetadata(KEEP_ALIVE_GROUP));
      producer.commitTransaction();
    } catch (RuntimeException e) {
      abortOrBreak(e);
    }
  }

  /** A writer that only lacks the right to that group is as good as before. */
  private void abortOrBreak(RuntimeException cause) {
    try {
      producer.abortTransaction();
    } catch (RuntimeException alsoFailed) {
      breakOn(cause);
    }
  }

  /** One site's oversized record must not fail the others. */
  private void commitOrSplit(List<Write> writes) {
    try {
      commit(writes);
    } catch (KafkaException e) {
      RecordTooLargeException tooLarge = tooLargeIn(e);
      if (tooLarge == null) {
        throw e;
      }
      producer.abortTransaction();
      if (writes.size() == 1) {
        writes.get(0).done().completeExceptionally(tooLarge);
      } else {
        writes.forEach(write -> commitOrSplit(List.of(write)));
      }
    }
  }

  private void commit(List<Write> writes) {
    producer.beginTransaction();
    List<List<Future<RecordMetadata>>> sent =
        writes.stream()
            .map(write -> write.records().stream().map(producer::send).toList())
            .toList();
    producer.commitTransaction();
    for (int index = 0; index < writes.size(); index++) {
      writes.get(index).done().complete(sent.get(index).stream().map(KafkaClients::await).toList());
    }
  }

  private static @Nullable RecordTooLargeException tooLargeIn(@Nullable Throwable fault) {
    if (fault == null || fault instanceof RecordTooLargeException) {
      return (RecordTooLargeException) fault;
    }
    return tooLargeIn(fault.getCause());
  }

  /**
   * Checks without writing.
   *
   * @throws Broken if a write has failed
   */
  public void requireUnbroken() {
    Broken fault = broken;
    if (fault != null) {
      throw fault;
    }
  }

  /** Breaks off any write that is under way. */
  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
