package io.yardmaster.benchmarks.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;

/**
 * Status queries at fixed rates. Each is timed from when it was due, so that a slow answer counts
 * against those that wait behind it.
 */
final class Queries {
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

  private final String siteUrl;
  private final int stored;

  Queries(String siteUrl, int stored) {
    this.siteUrl = siteUrl;
    this.stored = stored;
  }

  /** Begins at once. Each kind has a connection of its own. */
  Map<String, CompletableFuture<Latencies>> start(int seconds, int speedUp) {
    ExecutorService clients = Executors.newCachedThreadPool();
    Map<String, CompletableFuture<Latencies>> results = new LinkedHashMap<>();
    for (Kind kind : KINDS) {
      int rate = kind.perSecond() * speedUp;
      results.put(
          kind.label(), CompletableFuture.supplyAsync(() -> ask(kind, rate, seconds), clients));
    }
    clients.shutdown();
    return results;
  }

  private Latencies ask(Kind kind, int perSecond, int seconds) {
    SplittableRandom random = new SplittableRandom(perSecond);
    Latencies latencies = new Latencies();
    long began = System.nanoTime();
    for (int count = 0; count < perSecond * seconds; count++) {
      long due = began + (long) ((count + random.nextDouble()) * 1e9 / perSecond);
      while (System.nanoTime() < due) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
      get(kind.pathForOrder().apply(random.nextInt(stored)));
      latencies.add(System.nanoTime() - due);
    }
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
}
