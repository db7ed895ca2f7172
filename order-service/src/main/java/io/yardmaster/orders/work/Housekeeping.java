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
    traces.behind().forEach(traces::now);
    boolean more = true;
    while (more) {
      more = retention.deleteSome();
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
