package io.yardmaster.up;

import io.yardmaster.embedded.LocalKafka;
import io.yardmaster.embedded.LocalPostgres;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * The embedded Kafka and PostgreSQL, which start side by side.
 *
 * @param database the Quarkus properties that lead to PostgreSQL
 */
record Servers(LocalKafka kafka, Map<String, String> database, Caretaker caretaker)
    implements AutoCloseable {
  // Ctrl-C reaches a PostgreSQL that is just starting too, and then it would be awaited in vain.
  private static final Executor AFTER_A_WHILE =
      CompletableFuture.delayedExecutor(8, TimeUnit.SECONDS);

  static Servers start(
      DataFolder folder,
      int kafkaPort,
      boolean fsync,
      CompletableFuture<Void> stopRequest,
      PrintWriter err)
      throws IOException {
    Optional<String> lack = folder.lackOfRoom();
    if (lack.isPresent()) {
      throw new IOException(lack.get());
    }
    CompletableFuture<LocalPostgres> postgres =
        CompletableFuture.supplyAsync(
            () -> startPostgres(folder),
            task -> {
              Thread thread = new Thread(task, "postgres-start");
              thread.start();
              var unused = stopRequest.thenRunAsync(thread::interrupt, AFTER_A_WHILE);
            });
    Caretaker caretaker = new Caretaker(folder, postgres, err);
    LocalKafka kafka;
    try {
      kafka =
          LocalKafka.start(
              folder.kafka(), kafkaPort, fsync ? LocalKafka::flushEachWrite : settings -> {});
    } catch (IOException | RuntimeException | LinkageError e) {
      // After Ctrl-C, a class of Kafka's that adds a shutdown hook fails to load.
      caretaker.close();
      throw new IOException(
          folder.lackOfRoom().orElse("Kafka did not start: " + e.getMessage()), e);
    }
    try {
      Servers servers = new Servers(kafka, postgres.join().quarkusProperties(), caretaker);
      caretaker.watch();
      return servers;
    } catch (CompletionException e) {
      kafka.close();
      throw new IOException(
          folder.lackOfRoom().orElse("PostgreSQL did not start: " + e.getMessage()), e);
    }
  }

  private static LocalPostgres startPostgres(DataFolder folder) {
    try {
      return LocalPostgres.start(folder.postgres());
    } catch (IOException e) {
      throw new CompletionException(e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      caretaker.close();
    } finally {
      kafka.close();
    }
  }
}
