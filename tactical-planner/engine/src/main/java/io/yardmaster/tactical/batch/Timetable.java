package io.yardmaster.tactical.batch;

import static io.yardmaster.tactical.routing.StopTable.isPickup;
import static io.yardmaster.tactical.routing.StopTable.lastStopOf;
import static io.yardmaster.tactical.routing.StopTable.slotOf;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Routes with their semi-active schedule, in which each stop starts as early as its route and the
 * orders before it allow.
 *
 * <p>This is the plain statement of the rules, worked out from nothing in linear time. Every plan
 * passes through it, whichever search or machine it came from. Immutable once made.
 */
final class Timetable {
  private final Instance instance;
  private final int[][] routes;
  private final int[] vehicleOf;
  private final double[] start;
  private final double[] finish;
  private final double[] free;
  private final double[] driven;
  private final int[] done;
  private boolean punctual = true;
  private double distance;
  private double time;
  private double cost;
  private double tardiness;
  private double forgone;
  private @Nullable Figures figures;

  private Timetable(Instance instance, int[][] routes) {
    this.instance = instance;
    this.routes = routes;
    vehicleOf = new int[instance.orderCount];
    start = new double[2 * instance.orderCount];
    finish = new double[instance.orderCount];
    free = new double[routes.length];
    driven = new double[routes.length];
    done = new int[routes.length];
    Arrays.fill(vehicleOf, -1);
    Arrays.fill(finish, Double.NaN);
  }

  /**
   * Times the routes, which must not change afterwards.
   *
   * @return null if they break a rule that no further stop could mend; else see {@link #punctual}
   */
  static @Nullable Timetable of(Instance instance, int[][] routes) {
    Timetable timetable = new Timetable(instance, routes);
    return timetable.assign() && timetable.run() ? timetable : null;
  }

  static Timetable empty(Instance instance) {
    return requireNonNull(of(instance, new int[instance.vehicleCount][0]));
  }

  /**
   * Whether there is a way for each leg, and each hard window, {@code returnBy} and battery floor
   * is kept.
   */
  boolean punctual() {
    return punctual;
  }

  int[][] routes() {
    return routes;
  }

  boolean serves(int order) {
    return vehicleOf[order] >= 0;
  }

  double startOf(int stop) {
    return start[stop];
  }

  double endOf(int vehicle) {
    return free[vehicle];
  }

  Figures figures() {
    return requireNonNull(figures);
  }

  Score score() {
    return figures().score(instance.objective());
  }

  private boolean assign() {
    boolean[] seen = new boolean[start.length];
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      for (int stop : routes[vehicle]) {
        int order = slotOf(stop);
        if (instance.beginsOrder(stop)) {
          vehicleOf[order] = vehicle;
        }
        if (seen[stop] || vehicleOf[order] != vehicle) {
          return false;
        }
        seen[stop] = true;
      }
      for (int stop : routes[vehicle]) {
        if (!seen[lastStopOf(slotOf(stop))]) {
          return false;
        }
      }
      if (!canCarry(instance.typeOf[vehicle], routes[vehicle])) {
        return false;
      }
    }
    return true;
  }

  private boolean canCarry(VehicleType type, int[] route) {
    double aboard = 0;
    double energy = 0;
    for (int stop : route) {
      int order = slotOf(stop);
      if (!type.mayServe[order]) {
        return false;
      } else if (!isPickup(stop)) {
        aboard += instance.preloaded[order];
        energy += type.work.energy[order];
      }
    }
    double peak = aboard;
    for (int stop : route) {
      aboard += instance.loadChange[stop];
      peak = Math.max(peak, aboard);
    }
    return peak <= type.capacity + Instance.TOLERANCE
        && energy <= type.energyBudget + Instance.TOLERANCE;
  }

  /** Drives each vehicle until it has to wait for another. If all have to, they always will. */
  private boolean run() {
    int left = 0;
    for (int[] route : routes) {
      left += route.length;
    }
    while (left > 0) {
      int before = left;
      for (int vehicle = 0; vehicle < routes.length; vehicle++) {
        while (done[vehicle] < routes[vehicle].length && serveNext(vehicle)) {
          left--;
        }
      }
      if (left == before) {
        return false;
      }
    }
    sumUp();
    return true;
  }

  private boolean serveNext(int vehicle) {
    int stop = routes[vehicle][done[vehicle]];
    int order = slotOf(stop);
    double ready = instance.earliest[stop];
    for (int earlier : instance.precedence.before[order]) {
      ready = Math.max(ready, finish[earlier]);
    }
    if (Double.isNaN(ready)) {
      return false;
    }
    Workload work = instance.typeOf[vehicle].work;
    drive(vehicle, instance.place[stop]);
    start[stop] = Math.max(ready, free[vehicle] + work.setup[stop]);
    free[vehicle] = start[stop] + work.duration[stop];
    done[vehicle]++;
    punctual &= start[stop] <= instance.latest[stop] + Instance.TOLERANCE;
    if (!isPickup(stop)) {
      finish[order] = free[vehicle];
      cost += work.cost[order];
      if (start[stop] > instance.due[stop]) {
        tardiness += start[stop] - instance.due[stop];
        forgone += (start[stop] - instance.due[stop]) * instance.latePenalty[order];
      }
    }
    return true;
  }

  private void drive(int vehicle, int to) {
    VehicleType type = instance.typeOf[vehicle];
    int from =
        done[vehicle] == 0 ? type.startPlace : instance.place[routes[vehicle][done[vehicle] - 1]];
    driven[vehicle] += type.distances.from[from][to];
    distance += type.distances.from[from][to];
    cost += type.distances.from[from][to] * type.costPerMetre;
    time += type.seconds(from, to);
    free[vehicle] += type.seconds(from, to);
  }

  private void sumUp() {
    int used = 0;
    double makespan = 0;
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      if (routes[vehicle].length > 0) {
        VehicleType type = instance.typeOf[vehicle];
        drive(vehicle, type.endPlace);
        punctual &= free[vehicle] <= type.returnBy + Instance.TOLERANCE;
        punctual &= driven[vehicle] <= type.range + Instance.TOLERANCE;
        makespan = Math.max(makespan, free[vehicle]);
        cost += type.fixedCost;
        used++;
      }
    }
    punctual &= Double.isFinite(distance + time);
    int missing = 0;
    double priority = 0;
    for (int order = 0; order < instance.orderCount; order++) {
      if (!serves(order)) {
        missing++;
        forgone += instance.worth[order];
        priority += instance.order(order).priority();
      }
    }
    figures =
        new Figures(missing, used, distance, time, makespan, tardiness, cost, forgone, priority);
  }
}
