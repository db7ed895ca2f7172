package io.yardmaster.tactical.batch.plan;

import io.yardmaster.model.batch.Objective;

/**
 * All that objectives ask of a plan.
 *
 * @param forgone the worth of the orders left out, plus the penalties for lateness
 * @param missedPriority the sum of the priorities of the orders left out
 */
public record Figures(
    int missing,
    int vehicles,
    double distance,
    double time,
    double makespan,
    double tardiness,
    double cost,
    double forgone,
    double missedPriority) {

  public Score score(Objective objective) {
    return switch (objective) {
      case DISTANCE -> new Score(missing, tardiness, distance, 0);
      case TIME -> new Score(missing, tardiness, time, 0);
      case COST -> new Score(missing, tardiness, cost, distance);
      case MAKESPAN -> new Score(missing, tardiness, makespan, distance);
      case PARETO -> new Score(missing, tardiness, makespan, cost);
      case VEHICLES -> new Score(missing, tardiness, vehicles, distance);
      case SERVED -> new Score(missing, tardiness, missedPriority, distance);
      case PROFIT -> new Score(forgone + cost, missing, tardiness, distance);
    };
  }
}
