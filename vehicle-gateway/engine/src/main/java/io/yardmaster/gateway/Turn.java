package io.yardmaster.gateway;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Charge;
import io.yardmaster.model.message.Condition;
import io.yardmaster.model.message.Halt;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One pass over the fleet: its time, what it has for the path service, and when the next is due.
 */
final class Turn {
  final double now;

  /** Site seconds after which something unanswered is sent again. */
  final double resend;

  final List<Report> reports = new ArrayList<>();
  final List<Halt> halts = new ArrayList<>();
  final List<Charge> charges = new ArrayList<>();
  final List<Condition> conditions = new ArrayList<>();

  // Places that a vehicle out of our control says it holds. The table does not know of that.
  private final BitSet obstructed = new BitSet();

  private double nextDue = Double.POSITIVE_INFINITY;

  Turn(double now, double resend) {
    this.now = now;
    this.resend = resend;
  }

  /** Whether a moment has come. If not, there will be a turn for it. */
  boolean hasCome(double moment) {
    if (moment > now) {
      nextDue = Math.min(nextDue, moment);
    }
    return moment <= now;
  }

  void obstruct(SiteGraph graph, int node) {
    obstructed.set(node);
    IntStream.of(graph.rivals(node)).forEach(obstructed::set);
  }

  boolean isObstructed(VehicleLog log, long move) {
    return obstructed.get(log.steps().nodeAfter(move))
        || obstructed.get(log.graph().linkPlace(log.arcOf(move)));
  }

  double nextDue() {
    return nextDue;
  }

  void publish(Consumer<Message> out) {
    if (Stream.of(reports, halts, charges, conditions).anyMatch(list -> !list.isEmpty())) {
      out.accept(new Message.Reports(reports, halts, charges, conditions));
    }
  }
}
