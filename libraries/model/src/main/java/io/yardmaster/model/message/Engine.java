package io.yardmaster.model.message;

import java.util.function.Consumer;

/**
 * One service's logic for one site: a deterministic state machine from messages to messages. Its
 * host, live or simulated, supplies the clock and calls it from one thread at a time.
 *
 * <p>A host delivers the site's log in order, from its first entry or from a checkpoint, and every
 * other message at least once. After a restart it delivers the stored log before anything else, and
 * only then calls {@link #advance}.
 */
public interface Engine {
  /** Takes in a message, and ignores it if it is meant for others. Never searches. */
  void receive(double now, Message message, Consumer<Message> out);

  /** Does the work that is due. Called once no message is waiting, so a burst costs one round. */
  void advance(double now, Consumer<Message> out);

  /** The site time at which {@link #advance} has work if nothing else comes; may be infinite. */
  double nextDue();

  /** Asks the writer of the site's log to add a checkpoint. Other engines have nothing to save. */
  default void checkpoint(double now, Consumer<Message> out) {}
}
