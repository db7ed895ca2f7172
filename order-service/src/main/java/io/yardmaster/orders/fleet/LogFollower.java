package io.yardmaster.orders.fleet;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.site.Site;
import io.yardmaster.path.state.SiteReplica;
import java.time.Duration;
import java.util.function.Function;

/** This replica's copy of one site's state, as far as it has been given the log. */
final class LogFollower {
  private final SiteReplica replica = new SiteReplica();
  private volatile long viewedAt = System.nanoTime();

  /** Until the log begins, vehicles stand on their starts. */
  LogFollower(Site site) {
    replica.applyToNextEntry(new Fact.SiteOpened(site));
  }

  synchronized long sequence() {
    return replica.sequence();
  }

  /** Ignores an entry that is neither the next one nor a later checkpoint. */
  synchronized void offer(Message.Progress entry) {
    if (entry.sequence() == replica.sequence() + 1 || entry.isCheckpoint()) {
      replica.apply(entry);
    }
  }

  synchronized <T> T view(double now, Function<FleetView, T> query) {
    viewedAt = System.nanoTime();
    return query.apply(new FleetView(replica.state(), now));
  }

  boolean isUnwatchedFor(Duration time) {
    return System.nanoTime() - viewedAt > time.toNanos();
  }
}
