package io.yardmaster.tactical;

import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.path.state.SiteReplica;
import io.yardmaster.tactical.live.LivePlan;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The live tactical planner for one site. It gives a new order to a vehicle at once, and improves
 * all vehicles' sequences in every round.
 */
public final class TacticalEngine implements Engine {
  // PIBT is chosen for speed, so its sequences get no more time than its routes.
  private static final double PIBT_EFFORT = 0.01;

  private final SiteReplica replica = new SiteReplica();
  private final PlannerSettings settings;
  private @Nullable LivePlan plan;
  private long answeredRound;
  private boolean hasNewOrders;

  public TacticalEngine(PlannerSettings settings) {
    this.settings =
        settings.planner().equals("pibt")
            ? settings.withEffort(settings.effort() * PIBT_EFFORT)
            : settings;
  }

  @Override
  public void receive(double now, Message message, Consumer<Message> out) {
    if (message instanceof Message.Progress entry && replica.apply(entry)) {
      for (Fact fact : entry.facts()) {
        plan().note(fact);
        hasNewOrders |= fact instanceof Fact.OrderOpened;
      }
    } else if (message instanceof Message.Outlook outlook && replica.isOpen()) {
      plan().note(outlook);
    }
  }

  @Override
  public double nextDue() {
    return hasNewOrders || isRoundDue() ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public void advance(double now, Consumer<Message> out) {
    if (isRoundDue()) {
      answeredRound = replica.state().round().round();
      plan().planRound(now, out);
    } else if (hasNewOrders) {
      plan().placeNewOrders(now, out);
    }
    hasNewOrders = false;
  }

  private boolean isRoundDue() {
    return replica.isOpen() && replica.state().round().round() > answeredRound;
  }

  private LivePlan plan() {
    if (plan == null) {
      plan = new LivePlan(replica.state(), settings);
    }
    return plan;
  }
}
