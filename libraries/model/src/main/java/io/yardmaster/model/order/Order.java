package io.yardmaster.model.order;

import static java.util.Objects.requireNonNull;
import static java.util.function.Predicate.not;

import io.yardmaster.model.site.Vehicle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transport order: a pickup and a delivery, or a visit alone, or in batch plans a delivery alone.
 *
 * @param release when it becomes known; no planner sees it sooner
 * @param vehicle the only vehicle that may serve it
 * @param after orders that must finish before it starts
 * @param latePenalty per second of tardiness
 */
public record Order(
    String id,
    double release,
    @Nullable Stop pickup,
    @Nullable Stop delivery,
    @Nullable Stop visit,
    double load,
    List<String> skills,
    double energy,
    @Nullable String vehicle,
    List<String> after,
    int priority,
    OnLate onLate,
    double revenue,
    double latePenalty,
    double rejectPenalty) {
  public Order {
    skills = List.copyOf(skills);
    after = List.copyOf(after);
  }

  public static OrderBuilder named(String id) {
    return new OrderBuilder(id);
  }

  public @Nullable Stop stop(StopKind kind) {
    return switch (kind) {
      case PICKUP -> pickup;
      case DELIVERY -> delivery;
      case VISIT -> visit;
    };
  }

  public StopKind firstKind() {
    return pickup != null ? StopKind.PICKUP : lastKind();
  }

  public StopKind lastKind() {
    return visit != null ? StopKind.VISIT : StopKind.DELIVERY;
  }

  public Stop firstStop() {
    return requireNonNull(stop(firstKind()));
  }

  public Stop lastStop() {
    return requireNonNull(stop(lastKind()));
  }

  /** How late the order is if its last stop starts then; 0 if it is in time. */
  public double tardinessAt(double lastStopAt) {
    return Math.max(0, lastStopAt - lastStop().latestOrNever());
  }

  /** Whether this vehicle could serve the order, wherever it stood. */
  public boolean suits(Vehicle candidate) {
    return misfitOf(candidate) == Misfit.NONE;
  }

  /** Why this vehicle could never serve the order, wherever it stood; null if it could. */
  public @Nullable String objectionTo(Vehicle candidate) {
    return switch (misfitOf(candidate)) {
      case NONE -> null;
      case VEHICLE -> "is meant for vehicle " + vehicle;
      case SKILL ->
          "needs the skill "
              + skills.stream().filter(not(candidate.skills()::contains)).findFirst().orElseThrow();
      case LOAD -> "has a load of " + load + ", above the capacity of " + candidate.capacity();
      case ENERGY -> "needs " + energy + " of energy, above the budget of " + candidate.energy();
    };
  }

  /** The rule that a vehicle breaks. It is apart from its words, since searches ask very often. */
  private enum Misfit {
    NONE,
    VEHICLE,
    SKILL,
    LOAD,
    ENERGY
  }

  private Misfit misfitOf(Vehicle candidate) {
    if (vehicle != null && !vehicle.equals(candidate.id())) {
      return Misfit.VEHICLE;
    } else if (!skills.isEmpty() && !candidate.skills().containsAll(skills)) {
      return Misfit.SKILL;
    } else if (delivery != null && load > candidate.capacity()) {
      return Misfit.LOAD;
    }
    Double budget = candidate.energy();
    return budget != null && energy > budget ? Misfit.ENERGY : Misfit.NONE;
  }
}
