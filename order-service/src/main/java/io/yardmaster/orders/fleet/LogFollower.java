package io.yardmaster.orders.fleet;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.site.Site;
import io.yardmaster.path.state.SiteReplica;
import java.util.function.Function;

/** This replica's copy of one site's state, as far as it has been given the log. */
final class LogFollower {
  private final SiteReplica replica = new SiteReplica();
  private long sequence;

  /** Until the log begins, vehicles stand on their starts. */
  LogFollower(Site site) {
    replica.applyToNextEntry(new Fact.SiteOpened(site));
  }

  synchronized long sequence() {
    return sequence;
  }

  /** Ignores an entry that is not the next one. */
  synchronized void offer(Message.Progress entry) {
    if (entry.sequence() == sequence + 1) {
      replica.apply(entry);
      sequence++;
    }
  }

  synchronized <T> T view(double now, Function<FleetView, T> query) {
    return query.apply(new FleetView(replica.state(), now));
  }
}
