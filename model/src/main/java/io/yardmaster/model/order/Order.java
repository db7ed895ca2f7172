package io.yardmaster.model.order;

import static java.util.Objects.requireNonNull;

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

  /** Whether this vehicle could serve the order, wherever it stood. */
  public boolean suits(Vehicle candidate) {
    Double budget = candidate.energy();
    return (vehicle == null || vehicle.equals(candidate.id()))
        && (delivery == null || load <= candidate.capacity())
        && (budget == null || energy <= budget)
        && (skills.isEmpty() || candidate.skills().containsAll(skills));
  }

  /** Why this vehicle could never serve the order, wherever it stood; null if it could. */
  public @Nullable String objectionTo(Vehicle candidate) {
    if (vehicle != null && !vehicle.equals(candidate.id())) {
      return "is meant for vehicle " + vehicle;
    }
    for (String skill : skills) {
      if (!candidate.skills().contains(skill)) {
        return "needs the skill " + skill;
      }
    }
    if (delivery != null && load > candidate.capacity()) {
      return "has a load of " + load + ", above the capacity of " + candidate.capacity();
    }
    Double budget = candidate.energy();
    if (budget != null && energy > budget) {
      return "needs " + energy + " of energy, above the budget of " + budget;
    }
    return null;
  }
}
