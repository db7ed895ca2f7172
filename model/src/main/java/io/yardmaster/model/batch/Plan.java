package io.yardmaster.model.batch;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An answer to a {@link Problem}. Each order is either on one route or unassigned.
 *
 * @param routes of the vehicles that have stops
 * @param front for the objective {@code pareto}, the plans that no other found beats in both
 *     makespan and cost, by rising makespan; this plan is a balanced one of them
 */
public record Plan(
    Summary summary,
    List<VehicleRoute> routes,
    List<Unassigned> unassigned,
    @JsonInclude(Include.NON_EMPTY) List<Plan> front) {
  public Plan {
    routes = List.copyOf(routes);
    unassigned = List.copyOf(unassigned);
    front = front == null ? List.of() : List.copyOf(front);
  }

  /**
   * The plan's figures.
   *
   * @param time the sum of driving times
   * @param profit only where that is the objective
   * @param optimal whether it is proved that no plan is better
   */
  public record Summary(
      Objective objective,
      int orders,
      int served,
      int vehicles,
      double distance,
      double time,
      double makespan,
      double tardiness,
      double cost,
      @JsonInclude(Include.NON_NULL) @Nullable Double profit,
      boolean optimal) {}

  /**
   * One vehicle's stops.
   *
   * @param endAt when it reaches its end, or on an open route finishes its last stop
   */
  public record VehicleRoute(String vehicle, List<TimedStop> stops, double endAt) {
    public VehicleRoute {
      stops = List.copyOf(stops);
    }
  }

  /** A stop, and when it starts. */
  public record TimedStop(String order, StopKind kind, double at) {}

  /** An order that is left out. */
  public record Unassigned(String order, String reason) {}

  public Plan withFront(List<Plan> plans) {
    return new Plan(summary, routes, unassigned, plans);
  }

  /** Each vehicle's stops without their times, by vehicle id. */
  public Map<String, List<StopId>> sequences() {
    Map<String, List<StopId>> sequences = new LinkedHashMap<>();
    for (VehicleRoute route : routes) {
      sequences.put(
          route.vehicle(),
          route.stops().stream().map(stop -> new StopId(stop.order(), stop.kind())).toList());
    }
    return sequences;
  }
}
