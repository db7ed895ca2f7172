package io.yardmaster.simulator.faults;

import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An engine as its host runs it. After a crash, a new engine gets the stored log from its latest
 * checkpoint, and then every message whose effects had not become durable.
 */
final class Service {
  private final Supplier<Engine> factory;
  private final Set<Topic> topics;
  private final List<Message> mailbox = new ArrayList<>();
  private @Nullable Engine engine;
  private double downUntil;
  private long logSequence;

  Service(Supplier<Engine> factory, Topic... topics) {
    this.factory = factory;
    this.topics = Set.of(topics);
  }

  boolean reads(Topic topic) {
    return topics.contains(topic);
  }

  void post(Message message) {
    mailbox.add(message);
  }

  void crash(double until) {
    engine = null;
    downUntil = until;
  }

  double nextDue() {
    if (engine == null) {
      return downUntil;
    }
    return mailbox.isEmpty() ? engine.nextDue() : 0;
  }

  /** Returns what it sends. The turn's messages stay in the mailbox until {@link #settle}. */
  List<Message> takeTurn(double now, List<Message.Progress> storedLog, boolean checkpoint) {
    List<Message> sent = new ArrayList<>();
    if (engine == null) {
      engine = factory.get();
      for (Message.Progress entry : storedLog) {
        engine.receive(entry.at(), entry, sent::add);
        logSequence = entry.sequence();
      }
    }
    for (Message message : mailbox) {
      if (!(message instanceof Message.Progress entry) || isInSequence(entry)) {
        engine.receive(now, message, sent::add);
      }
    }
    if (engine.nextDue() <= now) {
      engine.advance(now, sent::add);
    }
    if (checkpoint) {
      engine.checkpoint(now, sent::add);
    }
    return sent;
  }

  /** Entries behind a lost one are of no use, until the restart that the loss brings about. */
  private boolean isInSequence(Message.Progress entry) {
    if (entry.sequence() == logSequence + 1) {
      logSequence++;
    }
    return entry.sequence() <= logSequence;
  }

  void settle() {
    mailbox.clear();
  }
}
