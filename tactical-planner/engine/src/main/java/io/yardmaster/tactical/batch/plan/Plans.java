package io.yardmaster.tactical.batch.plan;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.tactical.batch.problem.Flight;
import io.yardmaster.tactical.batch.problem.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns timetables into the plans that users see, and back. */
public final class Plans {
  private final Instance instance;
  private final Obstacles obstacles;
  private final Map<String, List<String>> stations;

  public Plans(Instance instance, Obstacles obstacles) {
    this.instance = instance;
    this.obstacles = obstacles;
    stations = instance.problem.stationsInUse();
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
      List<Plan.TimedStop> stops =
          Arrays.stream(timetable.routes()[vehicle])
              .mapToObj(stop -> timed(stop, timetable))
              .toList();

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

  private Plan.TimedStop timed(int stop, Timetable timetable) {
    Order order = instance.order(instance.orderOf(stop));
    int index = instance.stops.index(instance.original(stop));
    List<String> nodes = stationOf(stop);
    return new Plan.TimedStop(
        order.id(),
        order.stops().get(index).kind(),
        timetable.startOf(stop),
        order.listedStops().isEmpty() ? null : index,
        nodes == null ? null : nodes.get(Arrays.binarySearch(instance.variantsOf(stop), stop)));
  }

  /** The nodes of the stop's variants; null if it names no station. */
  private @Nullable List<String> stationOf(int stop) {
    int index = instance.stops.index(instance.original(stop));
    return stations.get(instance.order(instance.orderOf(stop)).stops().get(index).stop().node());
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
              timetable.startOf(instance.lastStopOf(flight.order()))));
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
        optimal,
        figures.strictlyMissed());
  }

  /**
   * The timetable of these sequences and flights, by vehicle id; null unless they keep every rule.
   * Stations are served on the nodes that make each route shortest, or failing that quickest.
   */
  public @Nullable Timetable time(
      Map<String, List<StopId>> sequences, Map<String, List<Plan.Flight>> flown) {
    int[][] routes = numbered(sequences, this::numberOf);
    if (routes == null) {
      return null;
    }
    for (NodeChoice choice : NodeChoice.values()) {
      int[][] chosen = new int[routes.length][];
      Arrays.setAll(chosen, each -> choice.of(instance, instance.typeOf[each], routes[each]));
      Timetable timetable = checked(chosen, flown);
      if (timetable != null) {
        return timetable;
      }
    }
    return null;
  }

  /** Likewise for a plan, on the nodes that it names. */
  public @Nullable Timetable time(Plan plan) {
    Map<String, List<Plan.TimedStop>> stops = new HashMap<>();
    Map<String, List<Plan.Flight>> flown = new HashMap<>();
    for (Plan.VehicleRoute route : plan.routes()) {
      stops.put(route.vehicle(), route.stops());
      flown.put(route.vehicle(), route.flights());
    }
    int[][] routes = numbered(stops, this::variantOf);
    return routes == null ? null : checked(routes, flown);
  }

  /** Null if a vehicle or a stop is unknown. */
  private <T> int @Nullable [][] numbered(Map<String, List<T>> stops, ToIntFunction<T> number) {
    int[][] routes = new int[instance.vehicleCount][];
    int known = 0;
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      known += stops.containsKey(vehicleId(vehicle)) ? 1 : 0;
      routes[vehicle] =
          stops.getOrDefault(vehicleId(vehicle), List.of()).stream().mapToInt(number).toArray();
      if (Arrays.stream(routes[vehicle]).anyMatch(stop -> stop < 0)) {
        return null;
      }
    }
    return known < stops.size() ? null : routes;
  }

  private @Nullable Timetable checked(int[][] routes, Map<String, List<Plan.Flight>> flown) {
    Flight[][] flights = new Flight[instance.vehicleCount][];
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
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
      if (Arrays.stream(flights[vehicle]).anyMatch(flight -> flight.order() < 0)) {
        return null;
      }
    }
    Timetable timetable = Timetable.of(instance, routes, flights);
    return timetable != null && timetable.punctual() ? timetable : null;
  }

  private int numberOf(StopId stop) {
    return numberOf(stop.order(), order -> order.indexOf(stop));
  }

  private int variantOf(Plan.TimedStop timed) {
    int stop = numberOf(timed.order(), timed::indexIn);
    List<String> nodes = stop < 0 ? null : stationOf(stop);
    if (nodes == null) {
      return stop;
    }
    int choice = timed.node() == null ? -1 : nodes.indexOf(timed.node());
    return choice < 0 ? -1 : instance.variantsOf(stop)[choice];
  }

  private int numberOf(String id, ToIntFunction<Order> indexInOrder) {
    Integer order = instance.orderNumbers.get(id);
    if (order == null) {
      return -1;
    }
    int index = indexInOrder.applyAsInt(instance.order(order));
    return index < 0 ? -1 : instance.firstStopOf(order) + index;
  }

  private String vehicleId(int vehicle) {
    return instance.problem.site().vehicles().get(vehicle).id();
  }
}
