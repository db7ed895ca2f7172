package io.yardmaster.up;

import static java.util.Objects.requireNonNull;

import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.embedded.LocalPostgres;
import io.yardmaster.model.validation.Quote;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Exit;
import org.jspecify.annotations.Nullable;

/**
 * Looks after the servers of {@code up}. PostgreSQL is started again if it ends. If the disk fills
 * or a server cannot go on, the process ends with the reason, and leaves no PostgreSQL behind.
 */
final class Caretaker implements AutoCloseable {
  private static final long LOOK_EVERY_MILLIS = 1000;

  private final DataFolder folder;
  private final PrintWriter err;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final CompletableFuture<LocalPostgres> first;
  private volatile @Nullable LocalPostgres latest;
  private volatile boolean closed;

  /** Takes PostgreSQL while it starts, since Kafka starts beside it and may give up at once. */
  Caretaker(DataFolder folder, CompletableFuture<LocalPostgres> postgres, PrintWriter err) {
    this.folder = folder;
    this.err = err;
    first = postgres;
    // Kafka halts the process when it cannot write, and no shutdown hook runs then.
    Exit.Procedure giveUp =
        (status, message) -> giveUp(message == null ? "Kafka has failed" : "Kafka: " + message);
    Exit.setHaltProcedure(giveUp);
    Exit.setExitProcedure(giveUp);
  }

  void watch() {
    var unused =
        timer.scheduleWithFixedDelay(this::look, 0, LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Waits for a start that is under way, and is null if that fails. */
  private @Nullable LocalPostgres postgres() {
    return latest != null ? latest : first.exceptionally(fault -> null).join();
  }

  private synchronized void look() {
    if (closed) {
      return;
    }
    folder.lackOfRoom().ifPresent(this::giveUp);
    LocalPostgres postgres = requireNonNull(postgres());
    if (postgres.hasEnded()) {
      err.println("PostgreSQL has ended, and is started again...");
      try {
        latest = postgres.startAgain();
      } catch (IOException | RuntimeException e) {
        giveUp("PostgreSQL did not start again: " + e.getMessage());
      }
    }
  }

  /** The services need no orderly stop, and could not have one without their servers. */
  private synchronized void giveUp(String cause) {
    try {
      close();
    } catch (IOException | RuntimeException e) {
      err.println("yardmaster: PostgreSQL did not stop: " + e.getMessage());
    } finally {
      err.println(
          "yardmaster: cannot go on: " + Quote.printable(folder.lackOfRoom().orElse(cause)));
      err.flush();
      Runtime.getRuntime().halt(ExitStatus.UNFINISHED);
    }
  }

  /** Stops PostgreSQL. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    timer.shutdown();
    LocalPostgres postgres = postgres();
    if (postgres != null) {
      postgres.close();
    }
  }
}
