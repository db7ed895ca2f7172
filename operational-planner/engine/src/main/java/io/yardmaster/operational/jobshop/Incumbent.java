package io.yardmaster.operational.jobshop;

import io.yardmaster.model.jobshop.JobShopSchedule;

/** The best passing orders that any thread has found. */
final class Incumbent {
  private final Events events;
  private final long lowerBound;
  private final PassingOrders orders;
  private volatile long makespan = Long.MAX_VALUE;

  Incumbent(Events events, long lowerBound) {
    this.events = events;
    this.lowerBound = lowerBound;
    orders = new PassingOrders(events);
  }

  void offer(PassingOrders found, long foundMakespan) {
    if (foundMakespan < makespan) {
      synchronized (this) {
        if (foundMakespan < makespan) {
          orders.copyFrom(found);
          makespan = foundMakespan;
        }
      }
    }
  }

  boolean isOptimal() {
    return makespan / events.scale <= lowerBound;
  }

  synchronized JobShopSchedule schedule() {
    EventGraph graph = new EventGraph(events);
    graph.evaluate(orders);
    return graph.schedule();
  }
}
