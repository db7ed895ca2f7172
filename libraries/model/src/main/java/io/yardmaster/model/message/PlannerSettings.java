package io.yardmaster.model.message;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.internal.LivePlanner;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * How the tactical and operational planners work.
 *
 * @param effort scales each round's budget, which counts work and not time
 * @param maxAlternatives how often {@code reroute} may change one vehicle's route
 * @param roundMillis real time after which a planner cuts its round short; 0 for never, which keeps
 *     runs repeatable
 * @param without techniques that are turned off, to measure what they add
 */
public record PlannerSettings(
    String planner,
    double effort,
    long seed,
    int maxAlternatives,
    double roundMillis,
    Set<String> without) {
  public static final PlannerSettings DEFAULT =
      new PlannerSettings("default", 1, 0, 1, 0, Set.of());

  public PlannerSettings withPlanner(String name) {
    return new PlannerSettings(name, effort, seed, maxAlternatives, roundMillis, without);
  }

  public PlannerSettings withEffort(double factor) {
    return new PlannerSettings(planner, factor, seed, maxAlternatives, roundMillis, without);
  }

  public PlannerSettings withSeed(long value) {
    return new PlannerSettings(planner, effort, value, maxAlternatives, roundMillis, without);
  }

  public PlannerSettings withMaxAlternatives(int count) {
    return new PlannerSettings(planner, effort, seed, count, roundMillis, without);
  }

  public PlannerSettings withRoundMillis(double millis) {
    return new PlannerSettings(planner, effort, seed, maxAlternatives, millis, without);
  }

  /**
   * The same, without the techniques of these labels.
   *
   * @throws BadInputException if a label names none
   */
  public PlannerSettings leavingOut(Set<String> techniques) {
    List<String> known = Arrays.stream(Technique.values()).map(Technique::label).toList();
    if (!known.containsAll(techniques)) {
      throw new BadInputException(
          "the techniques that can be left out are " + String.join(", ", known));
    }
    return new PlannerSettings(planner, effort, seed, maxAlternatives, roundMillis, techniques);
  }

  /** If not, it gives a vehicle with a battery no order. */
  public boolean chargesBatteries() {
    LivePlanner known = LivePlanner.find(planner);
    return known != null && known.chargesBatteries();
  }

  public boolean uses(Technique technique) {
    return without.isEmpty() || !without.contains(technique.label());
  }

  /** Starts a round's stopwatch, which then tells whether its time is up. */
  public BooleanSupplier startRound() {
    if (roundMillis <= 0) {
      return () -> false;
    }
    long end = System.nanoTime() + (long) (roundMillis * 1e6);
    return () -> System.nanoTime() - end >= 0;
  }
}
