package io.yardmaster.tactical.live;

import io.yardmaster.model.order.Order;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * How much each second of an order's waiting counts. Each step of priority multiplies it. It also
 * grows without bound once the order is old, so that minimising the mean starves none.
 */
final class Urgency {
  private static final double PRIORITY_STEP = 50;
  private static final double PRIORITY_RANGE = 1e6;
  private static final double PATIENCE_TRIPS = 40;

  private final boolean ages;
  private final TreeSet<Integer> priorities = new TreeSet<>();

  private final Set<Integer> expected = new HashSet<>();
  private int lastNoted;
  private boolean anyNoted;

  Urgency(boolean ages) {
    this.ages = ages;
  }

  static boolean isPressing(Order order) {
    return order.priority() > 0 || order.lastStop().latest() != null;
  }

  /** Notes the priority of an order that is about to enter the plan. */
  void expectPriority(int priority) {
    expected.add(priority);
  }

  /** Starts the list of priorities in the plan anew, since only their ranks count. */
  void forgetPriorities() {
    priorities.clear();
    priorities.addAll(expected);
    expected.clear();
    anyNoted = false;
  }

  void notePriority(int priority) {
    if (!anyNoted || priority != lastNoted) {
      priorities.add(priority);
      lastNoted = priority;
      anyNoted = true;
    }
  }

  double of(Order order, double now, double tripSeconds) {
    double urgency = 1;
    if (priorities.size() > 1) {
      double step =
          Math.min(PRIORITY_STEP, StrictMath.pow(PRIORITY_RANGE, 1.0 / (priorities.size() - 1)));
      urgency = StrictMath.pow(step, priorities.headSet(order.priority()).size());
    }
    double due = Math.max(order.release(), order.firstStop().earliest());
    double overdue = (now - due) / (PATIENCE_TRIPS * tripSeconds) - 1;
    return ages && overdue > 0 ? urgency * (1 + overdue * (1 + 4 * overdue)) : urgency;
  }
}
