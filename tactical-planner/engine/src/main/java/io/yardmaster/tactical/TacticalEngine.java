package io.yardmaster.tactical;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.path.state.SiteReplica;
import java.util.function.Consumer;

/** The tactical planner for one site. It follows the site's log, and plans nothing yet. */
public final class TacticalEngine implements Engine {
  private final SiteReplica replica = new SiteReplica();

  public TacticalEngine(PlannerSettings settings) {
    requireNonNull(settings);
  }

  @Override
  public void receive(double now, Message message, Consumer<Message> out) {
    if (message instanceof Message.Progress entry) {
      replica.apply(entry);
    }
  }

  @Override
  public void advance(double now, Consumer<Message> out) {}

  @Override
  public double nextDue() {
    return Double.POSITIVE_INFINITY;
  }
}
