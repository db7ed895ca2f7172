package io.yardmaster.tactical;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.tactical.live.LivePlan;
import java.util.function.Consumer;

/** The usual strategy: every order gets a place in some vehicle's sequence of stops. */
record Sequencing(LivePlan plan) implements Strategy {
  @Override
  public boolean note(Fact fact) {
    plan.note(fact);
    return fact instanceof Fact.OrderOpened;
  }

  @Override
  public void note(Message.Outlook outlook) {
    plan.note(outlook);
  }

  @Override
  public void catchUp(double now, Consumer<Message> out) {
    plan.placeNewOrders(now, out);
  }

  @Override
  public void planRound(double now, Consumer<Message> out) {
    plan.planRound(now, out);
  }
}
