package io.yardmaster.tactical;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import java.util.function.Consumer;

/** What the tactical planner does for one site under one planner name. */
public interface Strategy {
  /**
   * Learns from a fact that the site's state already includes, and tells whether it calls for
   * {@link #catchUp} before the next round.
   */
  boolean note(Fact fact);

  void note(Message.Outlook outlook);

  /** Sends the forecasts that should not wait for a round. */
  void catchUp(double now, Consumer<Message> out);

  /** Answers the site's latest round with assignments. */
  void planRound(double now, Consumer<Message> out);
}
