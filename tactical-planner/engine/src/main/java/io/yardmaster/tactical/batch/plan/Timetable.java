package io.yardmaster.tactical.batch.plan;

import static java.util.Objects.requireNonNull;

import io.yardmaster.tactical.batch.problem.Efforts;
import io.yardmaster.tactical.batch.problem.Flight;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Routes with their semi-active schedule, in which each stop starts as early as its route and the
 * orders before it allow.
 *
 * <p>This is the plain statement of the rules, worked out from nothing. Every plan passes through
 * it, whichever search or machine it came from. Immutable once made.
 */
public final class Timetable {
  private final Instance instance;
  private final int[][] routes;
  private final Flight[][] flights;
  private final Airlift[] airlifts;

  /** By order, when one that is flown may begin, as far as earlier timings have shown. */
  private final double[] flownReady;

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

  private Timetable(Instance instance, int[][] routes, Flight[][] flights, double[] flownReady) {
    this.flights = flights;
    this.flownReady = flownReady;
    airlifts = new Airlift[routes.length];
    Arrays.setAll(
        airlifts, vehicle -> Airlift.of(instance, vehicle, routes[vehicle], flights[vehicle]));
    this.instance = instance;
    this.routes = routes;
    vehicleOf = new int[instance.orderCount];
    start = new double[instance.place.length];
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
  public static @Nullable Timetable of(Instance instance, int[][] routes) {
    return of(instance, routes, instance.noFlights);
  }

  /**
   * Likewise with each vehicle's flights, sorted by the position that they leave. A flown order may
   * wait for one that its own launch delays, so all is timed anew until no wait grows. If that
   * takes more timings than there are orders, some wait in a circle.
   */
  public static @Nullable Timetable of(Instance instance, int[][] routes, Flight[][] flights) {
    double[] flownReady = instance.releases;
    for (int timing = 0; timing <= instance.orderCount; timing++) {
      Timetable timetable = new Timetable(instance, routes, flights, flownReady);
      if (!timetable.assign() || !timetable.run()) {
        return null;
      }
      double[] longer = timetable.longerWaits();
      if (longer == null) {
        return timetable;
      } else if (Arrays.stream(longer).anyMatch(Double::isNaN)) {
        return null;
      }
      flownReady = longer;
    }
    return null;
  }

  /** Null if no flown order began before one that it waits for had finished. NaN: it never does. */
  private double @Nullable [] longerWaits() {
    double[] longer = null;
    for (Flight[] own : flights) {
      for (Flight flight : own) {
        double awaited = awaited(flight.order());
        if (!(awaited
            <= Math.max(flownReady[flight.order()], start[instance.lastStopOf(flight.order())])
                + Instance.TOLERANCE)) {
          longer = longer == null ? flownReady.clone() : longer;
          longer[flight.order()] = awaited;
        }
      }
    }
    return longer;
  }

  /** When the orders before this one have finished; NaN if one has not. */
  private double awaited(int order) {
    double time = 0;
    for (int earlier : instance.precedence.before[order]) {
      time = Math.max(time, finish[earlier]);
    }
    return time;
  }

  public static Timetable empty(Instance instance) {
    return requireNonNull(of(instance, new int[instance.vehicleCount][0]));
  }

  /**
   * Whether there is a way for each leg, and each hard window, {@code returnBy} and battery floor
   * is kept.
   */
  public boolean punctual() {
    return punctual;
  }

  public int[][] routes() {
    return routes;
  }

  public Flight[][] flights() {
    return flights;
  }

  boolean uses(int vehicle) {
    return routes[vehicle].length + flights[vehicle].length > 0;
  }

  public boolean serves(int order) {
    return vehicleOf[order] >= 0;
  }

  public double startOf(int stop) {
    return start[stop];
  }

  public double endOf(int vehicle) {
    return free[vehicle];
  }

  public Figures figures() {
    return requireNonNull(figures);
  }

  public Score score() {
    return figures().score(instance.objective());
  }

  private boolean assign() {
    int[] made = new int[instance.orderCount];
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      for (int stop : routes[vehicle]) {
        if (!claim(stop, vehicle, made)) {
          return false;
        }
      }
      for (Flight flight : flights[vehicle]) {
        if (!claim(instance.lastStopOf(flight.order()), vehicle, made)) {
          return false;
        }
      }
      for (int stop : routes[vehicle]) {
        int order = instance.orderOf(stop);
        if (instance.firstStopOf(order) + made[order] <= instance.lastStopOf(order)) {
          return false;
        }
      }
      if (!airlifts[vehicle].check() || !canCarry(vehicle)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the stop is the next of its order, which no other vehicle has begun. */
  private boolean claim(int stop, int vehicle, int[] made) {
    int order = instance.orderOf(stop);
    if (made[order] == 0) {
      vehicleOf[order] = vehicle;
    }
    return instance.original(stop) == instance.firstStopOf(order) + made[order]++
        && vehicleOf[order] == vehicle;
  }

  /** A load that is flown counts as aboard until its assistant is back. */
  private boolean canCarry(int vehicle) {
    VehicleType type = instance.typeOf[vehicle];
    int[] route = routes[vehicle];
    double aboard = 0;
    double energy = 0;
    for (int stop : route) {
      int order = instance.orderOf(stop);
      if (!type.mayServe[order]) {
        return false;
      } else if (instance.endsOrder(stop)) {
        aboard += instance.preloaded[order];
        energy += type.work.energy[order];
      }
    }
    for (Flight flight : flights[vehicle]) {
      aboard += instance.preloaded[flight.order()];
      energy += type.work.energy[flight.order()];
    }
    double peak = aboard;
    for (int index = 0; index < route.length; index++) {
      aboard += instance.loadChange[route[index]] - airlifts[vehicle].unloadedAt(index + 1);
      peak = Math.max(peak, aboard);
    }
    return peak <= type.capacity + Instance.TOLERANCE
        && energy <= type.energyBudget + Instance.TOLERANCE;
  }

  /** Drives each vehicle until it has to wait for another. If all have to, they always will. */
  private boolean run() {
    int left = 0;
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      left += routes[vehicle].length;
      free[vehicle] = uses(vehicle) ? instance.typeOf[vehicle].leaveAt : 0;
      launchFlights(vehicle);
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
    double ready = Math.max(instance.earliest[stop], awaited(instance.orderOf(stop)));
    if (Double.isNaN(ready)) {
      return false;
    }
    Efforts work = instance.typeOf[vehicle].work;
    drive(vehicle, instance.place[stop]);
    int position = ++done[vehicle];
    ready = Math.max(ready, airlifts[vehicle].landedAt(position));
    ready = Math.max(ready, airlifts[vehicle].holdAt(position, flownReady) - work.duration[stop]);
    serve(stop, Math.max(ready, free[vehicle] + work.setup[stop]), work);
    free[vehicle] = start[stop] + work.duration[stop];
    launchFlights(vehicle);
    return true;
  }

  private void launchFlights(int vehicle) {
    Airlift airlift = airlifts[vehicle];
    // Only at its start can the vehicle not wait.
    punctual &= airlift.holdAt(done[vehicle], flownReady) <= free[vehicle] + Instance.TOLERANCE;
    for (Flight flight; (flight = airlift.nextFrom(done[vehicle])) != null; ) {
      serve(
          instance.lastStopOf(flight.order()),
          airlift.launch(flight, free[vehicle]),
          instance.typeOf[vehicle].work);
    }
  }

  private void serve(int stop, double at, Efforts work) {
    int order = instance.orderOf(stop);
    start[stop] = at;
    punctual &= start[stop] <= instance.latest[stop] + Instance.TOLERANCE;
    if (instance.endsOrder(stop)) {
      finish[order] = at + work.duration[stop];
      cost += work.cost[order];
      if (start[stop] > instance.due[stop]) {
        tardiness += start[stop] - instance.due[stop];
        forgone += (start[stop] - instance.due[stop]) * instance.latePenalty[order];
      }
    }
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
      if (uses(vehicle)) {
        VehicleType type = instance.typeOf[vehicle];
        drive(vehicle, type.endPlace);
        free[vehicle] = Math.max(free[vehicle], airlifts[vehicle].landedAt(done[vehicle] + 1));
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
        new Figures(
            missing,
            used,
            distance,
            time,
            makespan,
            tardiness,
            cost,
            forgone,
            priority,
            instance.strictPrioritiesOf(
                IntStream.range(0, instance.orderCount).filter(order -> !serves(order))));
  }
}
