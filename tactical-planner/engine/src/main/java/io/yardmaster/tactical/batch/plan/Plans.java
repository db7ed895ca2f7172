package io.yardmaster.tactical.batch.plan;

import static io.yardmaster.tactical.routing.StopTable.lastStopOf;
import static io.yardmaster.tactical.routing.StopTable.pickupOf;
import static io.yardmaster.tactical.routing.StopTable.slotOf;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.tactical.batch.problem.Flight;
import io.yardmaster.tactical.batch.problem.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns timetables into the plans that users see, and back. */
public final class Plans {
  private final Instance instance;
  private final Obstacles obstacles;

  public Plans(Instance instance, Obstacles obstacles) {
    this.instance = instance;
    this.obstacles = obstacles;
  }

  /** The balanced one of an {@link Incumbent}'s plans, with all of them if they are a front. */
  public Plan describe(List<Timetable> front, boolean optimal) {
    Plan plan = describe(Incumbent.balanced(front), optimal);
    return instance.objective() == Objective.PARETO
        ? plan.withFront(front.stream().map(each -> describe(each, optimal)).toList())
        : plan;
  }

  private Plan describe(Timetable timetable, boolean optimal) {
    List<Plan.VehicleRoute> routes = new ArrayList<>();
    for (int vehicle = 0; vehicle < instance.vehicleCount; vehicle++) {
      List<Plan.TimedStop> stops = new ArrayList<>();
      for (int stop : timetable.routes()[vehicle]) {
        stops.add(
            new Plan.TimedStop(
                instance.order(slotOf(stop)).id(),
                instance.stops.kind(stop),
                timetable.startOf(stop)));
      }
      if (timetable.uses(vehicle)) {
        routes.add(
            new Plan.VehicleRoute(
                vehicleId(vehicle),
                stops,
                timetable.endOf(vehicle),
                flightsOf(vehicle, timetable)));
      }
    }
    List<Plan.Unassigned> unassigned =
        IntStream.range(0, instance.orderCount)
            .filter(order -> !timetable.serves(order))
            .mapToObj(
                order ->
                    new Plan.Unassigned(
                        instance.order(order).id(), obstacles.reasonToLeaveOut(order, timetable)))
            .toList();
    return new Plan(summary(timetable.figures(), optimal), routes, unassigned, List.of());
  }

  /** Each flight goes to the first assistant that is aboard, and there always is one. */
  private List<Plan.Flight> flightsOf(int vehicle, Timetable timetable) {
    int[] backAt = new int[instance.typeOf[vehicle].assistants.count];
    List<Plan.Flight> flights = new ArrayList<>();
    for (Flight flight : timetable.flights()[vehicle]) {
      int assistant = 0;
      while (backAt[assistant] > flight.from()) {
        assistant++;
      }
      backAt[assistant] = flight.to();
      flights.add(
          new Plan.Flight(
              assistant,
              instance.order(flight.order()).id(),
              flight.from(),
              flight.to(),
              timetable.startOf(lastStopOf(flight.order()))));
    }
    return flights;
  }

  public Plan.Summary summary(Figures figures, boolean optimal) {
    double revenues = instance.problem.orders().stream().mapToDouble(Order::revenue).sum();
    return new Plan.Summary(
        instance.objective(),
        instance.orderCount,
        instance.orderCount - figures.missing(),
        figures.vehicles(),
        figures.distance(),
        figures.time(),
        figures.makespan(),
        figures.tardiness(),
        figures.cost(),
        instance.objective() == Objective.PROFIT
            ? revenues - figures.forgone() - figures.cost()
            : null,
        optimal);
  }

  /**
   * The timetable of these sequences and flights, by vehicle id; null unless they keep every rule.
   */
  public @Nullable Timetable time(
      Map<String, List<StopId>> sequences, Map<String, List<Plan.Flight>> flown) {
    Flight[][] flights = new Flight[instance.vehicleCount][];
    int[][] routes = new int[instance.vehicleCount][];
    int known = 0;
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      known += sequences.containsKey(vehicleId(vehicle)) ? 1 : 0;
      routes[vehicle] =
          sequences.getOrDefault(vehicleId(vehicle), List.of()).stream()
              .mapToInt(this::numberOf)
              .toArray();
      flights[vehicle] =
          flown.getOrDefault(vehicleId(vehicle), List.of()).stream()
              .map(
                  flight ->
                      new Flight(
                          instance.orderNumbers.getOrDefault(flight.order(), -1),
                          flight.from(),
                          flight.to()))
              .sorted(Comparator.comparingInt(Flight::from))
              .toArray(Flight[]::new);
      if (Arrays.stream(routes[vehicle]).anyMatch(stop -> stop < 0)
          || Arrays.stream(flights[vehicle]).anyMatch(flight -> flight.order() < 0)) {
        return null;
      }
    }
    Timetable timetable = known < sequences.size() ? null : Timetable.of(instance, routes, flights);
    return timetable != null && timetable.punctual() ? timetable : null;
  }

  private int numberOf(StopId stop) {
    Integer order = instance.orderNumbers.get(stop.order());
    if (order == null || instance.order(order).stop(stop.kind()) == null) {
      return -1;
    }
    return stop.kind().endsOrder() ? lastStopOf(order) : pickupOf(order);
  }

  private String vehicleId(int vehicle) {
    return instance.problem.site().vehicles().get(vehicle).id();
  }
}
