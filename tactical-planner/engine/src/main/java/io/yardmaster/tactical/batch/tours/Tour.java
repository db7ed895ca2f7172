package io.yardmaster.tactical.batch.tours;

import io.yardmaster.tactical.batch.problem.Efforts;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import java.util.Arrays;

/**
 * One vehicle's route, with the summaries that make a test of an insertion constant-time.
 *
 * <p>Position 0 is the vehicle's start, 1 to {@code size} are its stops, and the next is its end.
 * Gap {@code g} lies between positions {@code g} and {@code g + 1}. A vehicle with no stops stays
 * where it is, so its one leg is nothing.
 */
public final class Tour {
  final int vehicle;
  final VehicleType type;
  public final Prices.Tariff tariff;
  private final Instance instance;

  public int size;
  public int[] stops = new int[0];
  int[] places = new int[0];

  /** By gap, its entry in the tariff's legs. */
  double[] leg = new double[0];

  /** By gap, the least time from leaving to the next start: driving and setup. */
  double[] transit = new double[0];

  double[] setup = new double[0];
  double[] duration = new double[0];

  /** By gap, the load aboard. */
  double[] load = new double[0];

  /** By gap, the greatest load up to it. */
  double[] peak = new double[0];

  double[] start = new double[0];

  /** By kind of {@link Deadlines} and position. Infinite for a kind that is not kept. */
  final double[][] latest = new double[Deadlines.KINDS][0];

  public double distance;
  double time;
  double cost;
  double energy;
  double legPrice;

  /** The fixed prices of its legs, its orders and its vehicle. */
  public double price;

  double tardiness;
  double latePenalties;
  boolean punctual = true;

  Tour(Instance instance, int vehicle, Prices prices) {
    this.instance = instance;
    this.vehicle = vehicle;
    type = instance.typeOf[vehicle];
    tariff = prices.tariff(type);
    reserve(0);
  }

  public double end() {
    return start[size + 1];
  }

  /** Whether its vehicle has the room, the energy and the time for it. */
  boolean keepsLimits() {
    return punctual
        && peak[size] <= type.capacity + Insertion.SLACK
        && energy <= type.energyBudget + Insertion.SLACK;
  }

  double leave(int position) {
    return start[position] + duration[position];
  }

  /** How much longer the tour gets if it passes two places in turn within a gap. */
  double detourMetres(int gap, int first, int second) {
    double[][] metres = type.distances.from;
    return metres[places[gap]][first]
        + metres[first][second]
        + metres[second][places[gap + 1]]
        - (size == 0 ? 0 : metres[places[gap]][places[gap + 1]]);
  }

  void insert(int gap, int stop) {
    reserve(size + 1);
    System.arraycopy(stops, gap + 1, stops, gap + 2, size - gap);
    stops[gap + 1] = stop;
    size++;
  }

  void replace(int[] route, int length) {
    reserve(length);
    System.arraycopy(route, 0, stops, 1, length);
    size = length;
  }

  private void reserve(int count) {
    if (stops.length < count + 2) {
      int room = 2 * count + 8;
      stops = Arrays.copyOf(stops, room);
      places = new int[room];
      leg = new double[room];
      transit = new double[room];
      setup = new double[room];
      duration = new double[room];
      load = new double[room];
      peak = new double[room];
      start = new double[room];
      for (int kind = 0; kind < latest.length; kind++) {
        latest[kind] = new double[room];
        Arrays.fill(latest[kind], Double.POSITIVE_INFINITY);
      }
    }
  }

  /** Drops the stops of orders that have left, and works out all that the sequence alone fixes. */
  void summarise(int[] vehicleOf, int[] positionOf) {
    Efforts work = type.work;
    int kept = 0;
    double aboard = 0;
    double costs = 0;
    double working = 0;
    energy = 0;
    for (int position = 1; position <= size; position++) {
      int stop = stops[position];
      int order = instance.orderOf(stop);
      if (vehicleOf[order] == vehicle) {
        stops[++kept] = stop;
        positionOf[instance.original(stop)] = kept;
        places[kept] = instance.place[stop];
        setup[kept] = work.setup[stop];
        duration[kept] = work.duration[stop];
        working += work.setup[stop] + work.duration[stop];
        if (instance.endsOrder(stop)) {
          aboard += instance.preloaded[order];
          costs += work.cost[order];
          energy += work.energy[order];
        }
      }
    }
    size = kept;
    start[0] = type.leaveAt;
    places[0] = type.startPlace;
    places[size + 1] = type.endPlace;
    setup[size + 1] = 0;
    duration[size + 1] = 0;
    weigh(aboard);
    measure();
    cost = size == 0 ? 0 : costs + distance * type.costPerMetre + type.fixedCost;
    price = size == 0 ? 0 : tariff.of(costs, working) + legPrice + tariff.perVehicle;
  }

  private void weigh(double atStart) {
    double aboard = atStart;
    double most = atStart;
    load[0] = aboard;
    peak[0] = most;
    for (int position = 1; position <= size; position++) {
      aboard += instance.loadChange[stops[position]];
      if (aboard > most) {
        most = aboard;
      }
      load[position] = aboard;
      peak[position] = most;
    }
  }

  private void measure() {
    double[][] distances = type.distances.from;
    double[][] times = type.times.from;
    boolean pricedByDistance = tariff.legs == type.distances;
    double metres = 0;
    double paces = 0;
    leg[0] = 0;
    transit[0] = 0;
    for (int gap = 0; gap <= size && size > 0; gap++) {
      double length = distances[places[gap]][places[gap + 1]];
      double lapse = times == distances ? length : times[places[gap]][places[gap + 1]];
      leg[gap] = pricedByDistance ? length : lapse;
      transit[gap] = lapse * type.pace + setup[gap + 1];
      metres += length;
      paces += lapse;
    }
    distance = metres;
    time = paces * type.pace;
    legPrice = (pricedByDistance ? metres : paces) * tariff.rate;
  }
}
