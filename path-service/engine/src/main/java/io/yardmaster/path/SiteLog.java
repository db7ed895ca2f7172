package io.yardmaster.path;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Message.Progress;
import io.yardmaster.path.state.SiteReplica;
import io.yardmaster.path.state.SiteState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Writes a site's log. A fact takes effect as it is written, and entries go out whole. */
final class SiteLog {
  private final SiteReplica replica = new SiteReplica();
  private final List<Fact> entry = new ArrayList<>();

  SiteReplica replica() {
    return replica;
  }

  SiteState state() {
    return replica.state();
  }

  void write(Fact fact) {
    replica.applyToNextEntry(fact);
    entry.add(fact);
  }

  void publish(double now, Consumer<Message> out) {
    if (!entry.isEmpty()) {
      Progress progress = new Progress(replica.endEntry(), now, List.copyOf(entry));
      entry.clear();
      out.accept(progress);
    }
  }
}
