package io.yardmaster.host;

import io.yardmaster.messaging.KafkaClients;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.common.errors.InterruptException;

/** Starts and ends groups of threads. */
final class Threads {
  private Threads() {}

  /** Does each piece of work on a thread of its own. Throws only once all of them have ended. */
  static <T, R> List<R> sideBySide(String name, List<T> pieces, Function<T, R> work) {
    List<FutureTask<R>> tasks =
        pieces.stream().map(piece -> new FutureTask<>(() -> work.apply(piece))).toList();
    List<Thread> threads = tasks.stream().map(task -> new Thread(task, name + "-start")).toList();
    threads.forEach(Thread::start);
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      threads.forEach(Thread::interrupt);
      awaitEnd(threads, Duration.ofSeconds(1));
      throw new InterruptException(e);
    }
    return tasks.stream().map(KafkaClients::await).toList();
  }

  /** Interrupts the threads that outlast the grace, and then waits as long again. */
  static void awaitEnd(List<Thread> threads, Duration grace) {
    try {
      join(threads, grace);
      threads.forEach(Thread::interrupt);
      join(threads, grace);
    } catch (InterruptedException e) {
      threads.forEach(Thread::interrupt);
      Thread.currentThread().interrupt();
    }
  }

  private static void join(List<Thread> threads, Duration grace) throws InterruptedException {
    long until = System.nanoTime() + grace.toNanos();
    for (Thread thread : threads) {
      TimeUnit.NANOSECONDS.timedJoin(thread, until - System.nanoTime());
    }
  }
}
