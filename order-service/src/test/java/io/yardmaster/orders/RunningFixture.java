package io.yardmaster.orders;

import static io.yardmaster.orders.Yard.order;

import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** A new site with the order o1, and a path engine whose log the test publishes. */
abstract class RunningFixture extends ServiceFixture {
  final Yard yard = new Yard();
  private long sequence;

  @BeforeEach
  void submitAnOrder() {
    site.accepted("POST", "/orders", order("o1", "\"release\": 990"));
    passCommands(2);
  }

  void passCommands(int count) {
    broker.nextCommands(site.id, count).forEach(yard::tell);
    publishLog();
  }

  void runUntil(int seconds) {
    yard.runUntil(seconds);
    publishLog();
  }

  /** Publishes each entry twice, as a path service that was restarted might. */
  private void publishLog() {
    List<Message> entries = yard.newEntries();
    broker.publish(site.id, entries);
    broker.publish(site.id, entries);
    sequence += entries.size();
  }

  /** Goes on with the log by hand. The yard is of no more use after that. */
  void log(double at, Fact... facts) {
    broker.publish(site.id, List.of(new Message.Progress(++sequence, at, List.of(facts))));
  }
}
