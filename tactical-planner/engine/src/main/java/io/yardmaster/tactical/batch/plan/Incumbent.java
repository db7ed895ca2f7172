package io.yardmaster.tactical.batch.plan;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.problem.Instance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The best plan that any thread or machine has found so far; for the objective {@code pareto}, all
 * that no other covers. Thread-safe, and reading takes no lock.
 */
public final class Incumbent {
  static final int MAX_FRONT = 32;

  private final boolean pareto;

  /** Never empty, never changed in place, and sorted by makespan. */
  private volatile List<Timetable> front;

  public Incumbent(Instance instance) {
    pareto = instance.objective() == Objective.PARETO;
    front = List.of(Timetable.empty(instance));
  }

  public List<Timetable> front() {
    return front;
  }

  /** Whether plans may have been dropped from the front for lack of room. */
  public boolean isFull() {
    return front.size() >= MAX_FRONT;
  }

  /** The best plan; of a front, the one with the least makespan. */
  public Timetable best() {
    return front.get(0);
  }

  /** The plan that is nearest to the front's ideal, with each criterion scaled to its range. */
  public static Timetable balanced(List<Timetable> front) {
    Figures quickest = front.get(0).figures();
    Figures cheapest = front.get(front.size() - 1).figures();
    return Collections.min(
        front,
        Comparator.comparingDouble(
            plan ->
                Math.hypot(
                    share(plan.figures().makespan(), quickest.makespan(), cheapest.makespan()),
                    share(plan.figures().cost(), cheapest.cost(), quickest.cost()))));
  }

  private static double share(double value, double least, double most) {
    return most > least ? (value - least) / (most - least) : 0;
  }

  public boolean admits(Score score) {
    List<Timetable> plans = front;
    for (int index = 0; index < plans.size(); index++) {
      Score held = plans.get(index).score();
      if (pareto ? held.covers(score) : !score.beats(held)) {
        return false;
      }
    }
    return true;
  }

  public synchronized boolean offer(Timetable timetable) {
    Score score = timetable.score();
    if (!timetable.punctual() || !admits(score)) {
      return false;
    }
    List<Timetable> plans = new ArrayList<>(front);
    plans.removeIf(held -> !pareto || score.covers(held.score()));
    plans.add(timetable);
    plans.sort(Comparator.comparingDouble(plan -> plan.figures().makespan()));
    if (plans.size() > MAX_FRONT) {
      plans.remove(leastMissed(plans));
    }
    front = List.copyOf(plans);
    return plans.contains(timetable);
  }

  /** The inner plan that alone covers the smallest area of makespan by cost. */
  private static int leastMissed(List<Timetable> plans) {
    return IntStream.range(1, plans.size() - 1)
        .boxed()
        .min(
            Comparator.comparingDouble(
                index -> {
                  Figures own = plans.get(index).figures();
                  return (plans.get(index + 1).figures().makespan() - own.makespan())
                      * (plans.get(index - 1).figures().cost() - own.cost());
                }))
        .orElseThrow();
  }
}
