package io.yardmaster.model.batch;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An answer to a {@link Problem}. Each order is either on one route or unassigned.
 *
 * @param routes of the vehicles that have stops or flights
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
   * @param missedPriorities under strict priority, those of the orders left out, the highest first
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
      boolean optimal,
      @JsonInclude(Include.NON_EMPTY) List<Integer> missedPriorities) {

    public Summary {
      missedPriorities = missedPriorities == null ? List.of() : List.copyOf(missedPriorities);
    }

    /** Of a problem whose priority is not strict. */
    public Summary(
        Objective objective,
        int orders,
        int served,
        int vehicles,
        double distance,
        double time,
        double makespan,
        double tardiness,
        double cost,
        @Nullable Double profit,
        boolean optimal) {
      this(
          objective, orders, served, vehicles, distance, time, makespan, tardiness, cost, profit,
          optimal, List.of());
    }
  }

  /**
   * One vehicle's stops.
   *
   * @param endAt when it reaches its end, or on an open route finishes its last stop
   */
  public record VehicleRoute(
      String vehicle,
      List<TimedStop> stops,
      double endAt,
      @JsonInclude(Include.NON_EMPTY) List<Flight> flights) {
    public VehicleRoute {
      stops = List.copyOf(stops);
      flights = flights == null ? List.of() : List.copyOf(flights);
    }

    /** A route with no flights. */
    public VehicleRoute(String vehicle, List<TimedStop> stops, double endAt) {
      this(vehicle, stops, endAt, List.of());
    }

    /** Its stops without their times and nodes. A list is as long as the route has stops of it. */
    public List<StopId> sequence() {
      Map<String, Integer> counts = new HashMap<>();
      stops.forEach(stop -> counts.merge(stop.order(), 1, Integer::sum));
      return stops.stream()
          .map(
              stop ->
                  stop.index == null
                      ? new StopId(stop.order, stop.kind)
                      : new StopId(
                          stop.order, stop.kind, stop.index, counts.getOrDefault(stop.order, 0)))
          .toList();
    }
  }

  /**
   * An assistant's trip to the last stop of an order. Places in a route count from 0, the vehicle's
   * start, through its stops, to its end.
   *
   * @param assistant which of the vehicle's, from 0
   * @param from the place that it leaves when the vehicle does
   * @param to the place at which it is back before the stop there starts
   * @param at when its work at the order's stop starts
   */
  public record Flight(int assistant, String order, int from, int to, double at) {}

  /**
   * A stop, and when it starts.
   *
   * @param index its place in its order's list, from 0; absent if the order has no list
   * @param node where it is served; absent unless it names a station
   */
  public record TimedStop(
      String order,
      StopKind kind,
      double at,
      @JsonInclude(Include.NON_NULL) @Nullable Integer index,
      @JsonInclude(Include.NON_NULL) @Nullable String node) {

    /** A stop of an order that has no list, on the node that it names. */
    public TimedStop(String order, StopKind kind, double at) {
      this(order, kind, at, null, null);
    }

    /** Its place in {@link Order#stops}; -1 if there is no such stop, or its kind does not tell. */
    public int indexIn(Order own) {
      if (index == null && !own.hasShortForm()) {
        return -1;
      }
      int place = index != null ? index : kind == StopKind.PICKUP ? 0 : own.stopCount() - 1;
      return place >= 0 && place < own.stopCount() && own.stops().get(place).kind() == kind
          ? place
          : -1;
    }

    /** The node on which it is served, as a stop of this order. */
    public String nodeIn(Order own) {
      return node != null ? node : own.stops().get(indexIn(own)).stop().node();
    }
  }

  /** An order that is left out. */
  public record Unassigned(String order, String reason) {}

  public int flightCount() {
    return routes.stream().mapToInt(route -> route.flights().size()).sum();
  }

  public Plan withFront(List<Plan> plans) {
    return new Plan(summary, routes, unassigned, plans);
  }

  /** Each vehicle's stops without their times, by vehicle id. */
  public Map<String, List<StopId>> sequences() {
    Map<String, List<StopId>> sequences = new LinkedHashMap<>();
    routes.forEach(route -> sequences.put(route.vehicle(), route.sequence()));

    return sequences;
  }
}
