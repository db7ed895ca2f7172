package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.tactical.batch.plan.Figures;
import io.yardmaster.tactical.batch.plan.Score;
import io.yardmaster.tactical.batch.problem.Instance;

/** Sums routes and the orders left out into a {@link Score}. */
final class Tally {
  private final Instance instance;
  private int missing;
  private int vehicles;
  private double distance;
  private double time;
  private double makespan;
  private double tardiness;
  private double cost;
  private double forgone;
  private double priority;

  Tally(Instance instance) {
    this.instance = instance;
  }

  void add(TeamRoute route) {
    add(route, route.distance, route.time, route.endAt());
  }

  /** Adds a route as if it were so long. */
  void add(TeamRoute route, double metres, double seconds, double endAt) {
    if (!route.idle()) {
      vehicles++;
      distance += metres;
      time += seconds;
      makespan = Math.max(makespan, endAt);
      tardiness += route.tardiness;
      cost += route.type.fixedCost + route.type.costPerMetre * metres + route.workCost;
      forgone += route.latePenalties;
    }
  }

  void leaveOut(int order) {
    missing++;
    forgone += instance.worth[order];
    priority += instance.order(order).priority();
  }

  /** For a bound: so many more are left out, and it is not known which. */
  void leaveOutSome(int count) {
    if (count > 0) {
      missing += count;
      for (int order = 0; order < instance.orderCount; order++) {
        priority += Math.min(0, instance.order(order).priority());
      }
    }
  }

  void add(Tally other) {
    missing += other.missing;
    forgone += other.forgone;
    priority += other.priority;
  }

  Score score() {
    return new Figures(
            missing, vehicles, distance, time, makespan, tardiness, cost, forgone, priority)
        .score(instance.objective());
  }
}
