package io.yardmaster.tactical.batch.plan;

import io.yardmaster.model.batch.Objective;
import java.util.List;

/**
 * All that objectives ask of a plan.
 *
 * @param forgone the worth of the orders left out, plus the penalties for lateness
 * @param missedPriority the sum of the priorities of the orders left out
 * @param strictlyMissed under strict priority, those priorities, the highest first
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
    double missedPriority,
    List<Integer> strictlyMissed) {

  /** Of a problem whose priority is not strict. */
  public Figures(
      int missing,
      int vehicles,
      double distance,
      double time,
      double makespan,
      double tardiness,
      double cost,
      double forgone,
      double missedPriority) {
    this(
        missing,
        vehicles,
        distance,
        time,
        makespan,
        tardiness,
        cost,
        forgone,
        missedPriority,
        List.of());
  }

  public Score score(Objective objective) {
    Score score = byObjective(objective);
    return strictlyMissed.isEmpty()
        ? score
        : new Score(score.first(), score.second(), score.third(), score.fourth(), strictlyMissed);
  }

  private Score byObjective(Objective objective) {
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
