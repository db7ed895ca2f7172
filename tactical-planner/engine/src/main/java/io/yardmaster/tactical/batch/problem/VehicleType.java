package io.yardmaster.tactical.batch.problem;

import io.yardmaster.model.batch.Effort;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Shift;
import io.yardmaster.model.batch.TravelMatrix;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Vehicles that differ in nothing but their id, so that a search tries only one idle one. */
public final class VehicleType {
  public final int index;
  public final int[] vehicles;
  public final int startPlace;
  public final int endPlace;
  public final double leaveAt;
  public final double returnBy;
  public final double capacity;
  public final double energyBudget;

  /** The metres that its battery lasts down to the floor. Nobody charges in a batch plan. */
  public final double range;

  public final double costPerMetre;
  public final double fixedCost;
  public final LegTable distances;

  /** Times {@link #pace}, these are seconds. */
  public final LegTable times;

  public final double pace;
  public final Efforts work;

  /** By order: whether it has the name, skills, capacity and energy that the order asks for. */
  public final boolean[] mayServe;

  public final AssistantType assistants;

  VehicleType(int index, int[] vehicles, Problem problem, Places places, Efforts work) {
    this.index = index;
    this.vehicles = vehicles;
    this.work = work;
    Vehicle vehicle = problem.site().vehicles().get(vehicles[0]);
    Shift shift = problem.shiftOf(vehicle);
    startPlace = places.of(vehicle.start());
    endPlace = shift.end() == null ? places.anywhere() : places.of(shift.end());
    leaveAt = shift.leaveAt();
    returnBy = shift.returnByOrNever();
    capacity = vehicle.capacity();
    energyBudget = Objects.requireNonNullElse(vehicle.energy(), Double.POSITIVE_INFINITY);
    Battery battery = vehicle.battery();
    range =
        battery == null
            ? Double.POSITIVE_INFINITY
            : Math.max(0, battery.metresAboveFloor(battery.charge()));
    costPerMetre =
        Objects.requireNonNullElse(
            shift.costPerMetre(), problem.objective() == Objective.PROFIT ? 0.0 : 1.0);
    fixedCost = shift.fixedCost();
    TravelMatrix matrix = problem.matrixOf(vehicle);
    distances = matrix == null ? places.distancesFor(vehicle) : places.distances(matrix);
    if (matrix != null && matrix.hasTimes()) {
      times = places.times(matrix);
      pace = 1 / shift.speedShare();
    } else {
      times = distances;
      pace = 1 / (vehicle.speed() * shift.speedShare());
    }
    Vehicle tireless = withoutEnergyBudget(vehicle);
    mayServe = new boolean[problem.orders().size()];
    for (int order = 0; order < mayServe.length; order++) {
      Order own = problem.orders().get(order);
      mayServe[order] =
          work.energy[order] <= energyBudget
              && own.suits(tireless)
              && problem.collectedBy(own) <= capacity;
    }
    assistants = new AssistantType(shift, problem, places, mayServe);
  }

  /** The order's own check of energy would overlook what it takes of this very vehicle. */
  private static Vehicle withoutEnergyBudget(Vehicle vehicle) {
    return new Vehicle(
        vehicle.id(), vehicle.start(), vehicle.speed(), vehicle.capacity(), vehicle.skills(), null);
  }

  public double seconds(int fromPlace, int toPlace) {
    return times.from[fromPlace][toPlace] * pace;
  }

  static List<VehicleType> of(Problem problem, Places places, StopNumbers numbers) {
    Set<String> named = new HashSet<>();
    problem.orders().forEach(order -> named.add(order.vehicle()));
    Set<String> withEfforts = new HashSet<>();
    problem.efforts().values().forEach(byVehicle -> withEfforts.addAll(byVehicle.keySet()));
    List<Vehicle> fleet = problem.site().vehicles();
    Map<List<Object>, List<Integer>> alike = new LinkedHashMap<>();
    for (int index = 0; index < fleet.size(); index++) {
      Vehicle vehicle = fleet.get(index);
      boolean unique = named.contains(vehicle.id()) || withEfforts.contains(vehicle.id());
      List<Object> traits =
          Arrays.asList(
              unique ? vehicle.id() : null,
              vehicle.start(),
              vehicle.speed(),
              vehicle.capacity(),
              vehicle.skills(),
              vehicle.energy(),
              vehicle.battery(),
              vehicle.type(),
              problem.shiftOf(vehicle));
      alike.computeIfAbsent(traits, key -> new ArrayList<>()).add(index);
    }
    Efforts usual = new Efforts(problem.orders(), numbers, order -> Effort.USUAL);
    List<VehicleType> types = new ArrayList<>();
    for (List<Integer> members : alike.values()) {
      Vehicle vehicle = fleet.get(members.get(0));
      Efforts work =
          withEfforts.contains(vehicle.id())
              ? new Efforts(problem.orders(), numbers, order -> problem.effortOf(order, vehicle))
              : usual;
      int[] vehicles = members.stream().mapToInt(Integer::intValue).toArray();
      types.add(new VehicleType(types.size(), vehicles, problem, places, work));
    }
    return types;
  }
}
