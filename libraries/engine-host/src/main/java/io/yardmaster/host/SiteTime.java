package io.yardmaster.host;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.site.SiteClock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A site's time: the reading of the latest clock in its log, but never less than it has been. */
final class SiteTime {
  private static final long LONGEST_WAIT_MILLIS = 1000;

  private @Nullable SiteClock clock;
  private long clockEntry;
  private double latest;

  /** Entries may come again, in a replay. */
  void observe(Message message) {
    if (message instanceof Message.OpenSite open && clock == null) {
      clock = open.clock();
    } else if (message instanceof Message.Progress entry) {
      latest = Math.max(latest, entry.at());
      for (Fact fact : entry.facts()) {
        SiteClock stated = clockIn(fact);
        if (stated != null && entry.sequence() >= clockEntry) {
          clock = stated;
          clockEntry = entry.sequence();
        }
      }
    }
  }

  private static @Nullable SiteClock clockIn(Fact fact) {
    if (fact instanceof Fact.Checkpoint checkpoint) {
      return checkpoint.state().clock();
    }
    return fact instanceof Fact.ClockSet set ? set.clock() : null;
  }

  double now() {
    if (clock != null) {
      latest = Math.max(latest, clock.readingAt(System.currentTimeMillis()));
    }
    return latest;
  }

  double speed() {
    return clock == null ? 1 : clock.speed();
  }

  /** How long to sleep for a site time. It is at most a second, as the wall clock may be set. */
  long nanosUntil(double due) {
    if (due <= now()) {
      return 0;
    }
    Instant wall = Instant.now();
    Instant wake = wall.plusMillis(LONGEST_WAIT_MILLIS);
    if (clock != null && due < clock.readingAt(wake.toEpochMilli())) {
      wake = Instant.ofEpochMilli(Math.max(clock.epochMillisAt(due), wall.toEpochMilli() + 1));
    }
    return Duration.between(wall, wake).toNanos();
  }
}
