package io.yardmaster.benchmarks.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Status queries at fixed rates, as from many users: each is sent when it is due, whether or not
 * earlier ones have been answered, and is timed from then.
 */
final class Queries implements AutoCloseable {
  private record Kind(String label, int perSecond, IntFunction<String> pathForOrder) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("One order, at random", 100, order -> "/orders/" + Orders.id(order)),
          new Kind(
              "100 delivered orders, from anywhere",
              10,
              order -> "/orders?state=delivered&cursor=" + order),
          new Kind("The newest 100 orders", 10, order -> "/orders?sort=newest"),
          new Kind("The summary", 10, order -> "/summary"),
          new Kind(
              "A search through 50,000 orders",
              2,
              order -> "/orders?q=no-such-order&cursor=" + order));

  private final ExecutorService clients = Executors.newCachedThreadPool();
  // No phase asks for the orders that an earlier one has brought into the caches.
  private final AtomicLong seeds = new AtomicLong();
  private final String siteUrl;
  private final int stored;

  Queries(String siteUrl, int stored) {
    this.siteUrl = siteUrl;
    this.stored = stored;
  }

  /** Begins at once. The result waits for the last answer, and gives the times by kind. */
  Supplier<Map<String, Latencies>> start(int seconds) {
    Map<String, CompletableFuture<Latencies>> running = new LinkedHashMap<>();
    for (Kind kind : KINDS) {
      running.put(kind.label(), CompletableFuture.supplyAsync(() -> ask(kind, seconds), clients));
    }
    return () -> {
      Map<String, Latencies> results = new LinkedHashMap<>();
      running.forEach((label, waits) -> results.put(label, waits.join()));
      return results;
    };
  }

  private Latencies ask(Kind kind, int seconds) {
    int perSecond = kind.perSecond();
    SplittableRandom random = new SplittableRandom(seeds.incrementAndGet());
    Latencies latencies = new Latencies();
    List<CompletableFuture<Void>> asked = new ArrayList<>();
    long began = System.nanoTime();
    for (int count = 0; count < perSecond * seconds; count++) {
      long due = began + (long) ((count + random.nextDouble()) * 1e9 / perSecond);
      while (System.nanoTime() < due) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
      String path = kind.pathForOrder().apply(random.nextInt(stored));
      asked.add(
          CompletableFuture.runAsync(
              () -> {
                get(path);
                latencies.add(System.nanoTime() - due);
              },
              clients));
    }
    asked.forEach(CompletableFuture::join);
    return latencies;
  }

  /** Throws for any answer but a success. */
  String get(String path) {
    try (InputStream answer = URI.create(siteUrl + path).toURL().openStream()) {
      return new String(answer.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    clients.shutdown();
  }
}
