package io.yardmaster.tactical;

import io.yardmaster.model.endpoints.Techniques;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.message.internal.LivePlanner;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteReplica;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.tactical.live.LivePlan;
import io.yardmaster.tactical.routing.WarmStart;
import io.yardmaster.tactical.token.TokenWatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The live tactical planner for one site. It gives a new order to a vehicle at once, and improves
 * all vehicles' sequences in every round.
 */
public final class TacticalEngine implements Engine {

  private final SiteReplica replica = new SiteReplica();
  private final PlannerSettings settings;
  private final WarmStart warmStart;
  private final @Nullable Techniques tokenPassing;
  private @Nullable Strategy strategy;
  private @Nullable SiteState planned;
  private long answeredRound;
  private boolean hasNews;

  public TacticalEngine(PlannerSettings settings) {
    this(settings, WarmStart.NONE);
  }

  /** With a warm start, the engine is as repeatable as that is. */
  public TacticalEngine(PlannerSettings settings, WarmStart warmStart) {
    this.warmStart = warmStart;
    LivePlanner planner = LivePlanner.find(settings.planner());
    tokenPassing = planner == null ? null : planner.tokenPassing();
    this.settings =
        planner == null
            ? settings
            : settings.withEffort(settings.effort() * planner.sequencingEffort());
  }

  @Override
  public void receive(double now, Message message, Consumer<Message> out) {
    if (message instanceof Message.Progress entry && replica.apply(entry)) {
      for (Fact fact : entry.facts()) {
        boolean urgent = strategy().note(fact);
        hasNews |= urgent;
      }
    } else if (message instanceof Message.Outlook outlook && replica.isOpen()) {
      strategy().note(outlook);
    }
  }

  @Override
  public double nextDue() {
    return hasNews || isRoundDue() ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public void advance(double now, Consumer<Message> out) {
    if (isRoundDue()) {
      answeredRound = replica.state().round().round();
      strategy().planRound(now, out);
    } else if (hasNews) {
      strategy().catchUp(now, out);
    }
    hasNews = false;
  }

  private boolean isRoundDue() {
    return replica.isOpen() && replica.state().round().round() > answeredRound;
  }

  private Strategy strategy() {
    if (strategy == null || !replica.state().equals(planned)) {
      planned = replica.state();
      strategy =
          tokenPassing == null
              ? new Sequencing(new LivePlan(replica.state(), settings, warmStart))
              : new TokenWatch(replica.state(), tokenPassing);
      // A state that comes from a checkpoint has orders whose opening was never seen.
      for (OrderRecord record : planned.orders().active()) {
        hasNews |= strategy.note(new Fact.OrderOpened(record.order()));
      }
    }
    return strategy;
  }
}
