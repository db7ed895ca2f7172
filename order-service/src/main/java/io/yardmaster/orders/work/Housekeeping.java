package io.yardmaster.orders.work;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.yardmaster.orders.fleet.Fleets;
import io.yardmaster.orders.store.Retention;
import io.yardmaster.orders.store.Traces;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Keeps the database and this replica's memory from growing with a site's age. */
@Singleton
public final class Housekeeping implements Task {
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);
  private static final long NAP_MILLIS = 250;

  private final Traces traces;
  private final Retention retention;
  private final Fleets fleets;
  private final long pauseNanos;
  private final Loop loop = new Loop("order-housekeeping", () -> this);
  private long sweptAt = System.nanoTime();

  Housekeeping(Traces traces, Retention retention, Fleets fleets) {
    this.traces = traces;
    this.retention = retention;
    this.fleets = fleets;
    pauseNanos =
        Collections.min(List.of(LONGEST_PAUSE, retention.shortest().dividedBy(2))).toNanos();
  }

  @Override
  public void step() throws InterruptedException {
    Thread.sleep(NAP_MILLIS);
    if (System.nanoTime() - sweptAt > pauseNanos) {
      sweep();
      sweptAt = System.nanoTime();
    }
  }

  /** Blocks until nothing is left that is past its retention. */
  public void sweep() {
    fleets.forgetUnwatched();
    Pace pace = new Pace();
    traces.sortAll(pace::rest);
    while (retention.deleteSome()) {
      pace.rest();
    }
  }

  /** Spreads a sweep out, so that it leaves the cores to requests. */
  private static final class Pace {
    private static final int REST_OVER_WORK = 3;
    // Work that took longer has waited for the database.
    private static final long LONGEST_REST_NANOS = TimeUnit.SECONDS.toNanos(1);

    private long workBegan = System.nanoTime();

    void rest() {
      long worked = System.nanoTime() - workBegan;
      LockSupport.parkNanos(Math.min(REST_OVER_WORK * worked, LONGEST_REST_NANOS));
      workBegan = System.nanoTime();
    }
  }

  void start(@Observes StartupEvent event) {
    loop.start();
  }

  void stop(@Observes ShutdownEvent event) throws InterruptedException {
    loop.beginStopping();
    loop.awaitStop();
  }
}
