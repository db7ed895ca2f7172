package io.yardmaster.tactical.batch.tours;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.plan.Figures;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Obstacles;
import io.yardmaster.tactical.batch.plan.Score;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Coalition;
import io.yardmaster.tactical.batch.search.IntSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The plan that one search works on: all tours, the orders that are absent from them, and a way
 * back to the last {@link #commit}.
 *
 * <p>Removals take effect at the next {@link #settle}; everything else leaves it settled. Between a
 * removal and the next commit an order may be served while one before it is not.
 */
public final class Schedule {
  final Instance instance;
  final Prices prices;
  public final Tour[] tours;

  /** By order; -1 if absent. */
  final int[] vehicleOf;

  /** By the original of each served stop. */
  final int[] positionOf;

  /** The orders that are not served, though they are not hopeless. */
  final IntSet absent;

  /** The vehicles that have stops. */
  final IntSet used;

  final Starts starts;
  final Deadlines[] deadlines = new Deadlines[Deadlines.KINDS];
  private final int[] keptKinds;
  private final int[] candidates;
  private final int[] hopeless;
  private final Figures ofHopeless;
  private final IntSet edited;
  private final IntSet stale;
  private final IntSet timed;

  private final IntSet savedTours;
  private final int[][] savedStops;
  private final int[] savedSizes;
  private final IntSet movedOrders;
  private final int[] savedVehicleOf;

  /** A schedule with no stops yet, whose prices lead toward this aim. */
  public static Schedule empty(Coalition coalition, Objective aim) {
    return new Schedule(
        coalition.instance, coalition.obstacles, new Prices(coalition.instance, aim));
  }

  private Schedule(Instance instance, Obstacles obstacles, Prices prices) {
    this.instance = instance;
    this.prices = prices;
    int vehicles = instance.vehicleCount;
    tours = new Tour[vehicles];
    Arrays.setAll(tours, vehicle -> new Tour(instance, vehicle, prices));
    vehicleOf = new int[instance.orderCount];
    Arrays.fill(vehicleOf, -1);
    positionOf = new int[instance.place.length];
    absent = new IntSet(instance.orderCount);
    used = new IntSet(vehicles);
    Stretches stretches = new Stretches(instance, tours, vehicleOf, positionOf);
    starts = new Starts(instance, tours, vehicleOf, stretches);
    Arrays.setAll(deadlines, kind -> new Deadlines(kind, instance, tours, vehicleOf, stretches));
    boolean[] needed = {instance.hasHardDeadlines, instance.hasDueTimes, prices.watchesMakespan()};
    keptKinds = IntStream.range(0, Deadlines.KINDS).filter(kind -> needed[kind]).toArray();
    edited = new IntSet(vehicles);
    stale = new IntSet(vehicles);
    timed = new IntSet(vehicles);
    savedTours = new IntSet(vehicles);
    savedStops = new int[vehicles][0];
    savedSizes = new int[vehicles];
    movedOrders = new IntSet(instance.orderCount);
    savedVehicleOf = new int[instance.orderCount];
    candidates = obstacles.candidates();
    hopeless = IntStream.range(0, instance.orderCount).filter(obstacles::hopeless).toArray();
    Arrays.stream(hopeless).forEach(absent::add);
    ofHopeless = figuresWith(new Figures(0, 0, 0, 0, 0, 0, 0, 0, 0));
    absent.clear();
    load(new int[vehicles][0]);
  }

  /** The orders that are not hopeless. */
  public int[] candidates() {
    return candidates;
  }

  /** Becomes, and commits, routes that keep every rule. */
  public void load(int[][] routes) {
    for (int order : candidates) {
      assign(order, -1);
    }
    for (Tour tour : tours) {
      int[] route = routes[tour.vehicle];
      tour.replace(route, route.length);
      edited.add(tour.vehicle);
      for (int stop : route) {
        assign(instance.orderOf(stop), tour.vehicle);
      }
    }
    settle();
    commit();
  }

  public int[][] routes() {
    int[][] routes = new int[tours.length][];
    Arrays.setAll(routes, v -> Arrays.copyOfRange(tours[v].stops, 1, tours[v].size + 1));
    return routes;
  }

  boolean serves(int order) {
    return vehicleOf[order] >= 0;
  }

  /** The variant of a stop that is served, or else one drawn at random. */
  int anyVariant(int stop, SplittableRandom random) {
    int[] variants = instance.variantsOf(stop);
    if (variants.length == 1) {
      return stop;
    }
    int vehicle = vehicleOf[instance.orderOf(stop)];
    return vehicle < 0
        ? variants[random.nextInt(variants.length)]
        : tours[vehicle].stops[positionOf[stop]];
  }

  void remove(int order) {
    edit(order, vehicleOf[order]);
    assign(order, -1);
  }

  /** Has searches overlook an absent order, until the next {@link #load}. It must be committed. */
  void setAside(int order) {
    absent.remove(order);
  }

  /**
   * Puts an order into a tour: for each of its stops in turn, a variant into a gap. The caller
   * answers for load, energy and the absence of a cycle.
   *
   * @return false, having changed nothing, if that would make a tour unpunctual
   */
  boolean insert(int order, int vehicle, int[] stops, int[] gaps) {
    int unpunctual = starts.unpunctualTours();
    edit(order, vehicle);
    for (int index = instance.lastStopOf(order) - instance.firstStopOf(order);
        index >= 0;
        index--) {
      tours[vehicle].insert(gaps[index], stops[index]);
    }

    assign(order, vehicle);
    settle();
    if (starts.unpunctualTours() > unpunctual) {
      remove(order);
      settle();
      return false;
    }
    return true;
  }

  /**
   * Gives each of two vehicles the other's stops, of which one may have none. The caller must
   * remove whatever then breaks a rule.
   */
  void exchange(Tour one, Tour other) {
    int[] ones = Arrays.copyOfRange(one.stops, 1, one.size + 1);
    int[] others = Arrays.copyOfRange(other.stops, 1, other.size + 1);
    give(ones, other);
    give(others, one);
    one.replace(others, others.length);
    other.replace(ones, ones.length);
    settle();
  }

  private void give(int[] stops, Tour tour) {
    save(tour.vehicle);
    for (int stop : stops) {
      edit(instance.orderOf(stop), tour.vehicle);
      assign(instance.orderOf(stop), tour.vehicle);
    }
  }

  /** The first vehicle of a type that has no stops; null if all have. */
  @Nullable Tour idleOf(VehicleType type) {
    for (int vehicle : type.vehicles) {
      if (tours[vehicle].size == 0) {
        return tours[vehicle];
      }
    }
    return null;
  }

  private void edit(int order, int vehicle) {
    if (movedOrders.add(order)) {
      savedVehicleOf[order] = vehicleOf[order];
    }
    save(vehicle);
  }

  private void save(int vehicle) {
    edited.add(vehicle);
    if (savedTours.add(vehicle)) {
      Tour tour = tours[vehicle];
      if (savedStops[vehicle].length < tour.size) {
        savedStops[vehicle] = new int[tour.stops.length];
      }
      System.arraycopy(tour.stops, 1, savedStops[vehicle], 0, tour.size);
      savedSizes[vehicle] = tour.size;
    }
  }

  private void assign(int order, int vehicle) {
    vehicleOf[order] = vehicle;
    if (vehicle < 0) {
      absent.add(order);
    } else {
      absent.remove(order);
    }
    if (instance.precedence.any) {
      markStale(instance.precedence.before[order]);
      markStale(instance.precedence.after[order]);
    }
  }

  private void markStale(int[] orders) {
    for (int order : orders) {
      if (serves(order)) {
        stale.add(vehicleOf[order]);
      }
    }
  }

  void settle() {
    while (edited.size() > 0) {
      Tour tour = tours[edited.removeAt(0)];
      tour.summarise(vehicleOf, positionOf);
      stale.add(tour.vehicle);
      if (tour.size > 0) {
        used.add(tour.vehicle);
      } else {
        used.remove(tour.vehicle);
      }
    }
    starts.update(stale, timed);
    for (int kind : keptKinds) {
      deadlines[kind].update(timed);
    }
    timed.clear();
  }

  /** Removes every order that waits for one that has become absent since the last commit. */
  void dropOrphans() {
    for (int index = 0; index < movedOrders.size() && instance.precedence.any; index++) {
      if (!serves(movedOrders.get(index))) {
        dropFollowers(movedOrders.get(index));
      }
    }
    settle();
  }

  private void dropFollowers(int order) {
    Deque<Integer> open = new ArrayDeque<>(List.of(order));
    while (!open.isEmpty()) {
      for (int later : instance.precedence.after[open.pop()]) {
        if (serves(later)) {
          remove(later);
          open.push(later);
        }
      }
    }
  }

  void commit() {
    savedTours.clear();
    movedOrders.clear();
  }

  void undo() {
    for (int index = 0; index < movedOrders.size(); index++) {
      assign(movedOrders.get(index), savedVehicleOf[movedOrders.get(index)]);
    }
    for (int index = 0; index < savedTours.size(); index++) {
      int vehicle = savedTours.get(index);
      tours[vehicle].replace(savedStops[vehicle], savedSizes[vehicle]);
      edited.add(vehicle);
    }
    settle();
    commit();
  }

  /** Removing a stop can make a tour unpunctual, if a given matrix has shortcuts. */
  boolean punctual() {
    return starts.unpunctualTours() == 0;
  }

  /** Makes the present makespan the target, as a plan that is being built wants. */
  void aimAtOwnMakespan() {
    if (prices.watchesMakespan()) {
      prices.target = makespan();
    }
  }

  double makespan() {
    return used.size() == 0 ? 0 : lastToEnd().end();
  }

  /** The tour that sets the makespan. Some vehicle must be in use. */
  Tour lastToEnd() {
    Tour last = tours[used.get(0)];
    for (int index = 1; index < used.size(); index++) {
      Tour tour = tours[used.get(index)];
      last = tour.end() > last.end() ? tour : last;
    }
    return last;
  }

  /** The price of the tours, without that of absent orders. */
  double price() {
    double price = 0;
    for (int index = 0; index < used.size(); index++) {
      Tour tour = tours[used.get(index)];
      price += tour.price + prices.perSecondDriven * tour.time;
      if (tour.tardiness > 0) {
        price += prices.forLateness(tour);
      }
      price += prices.forEnd(tour.end());
      if (prices.givesRebate()) {
        price -= prices.rebateFor(tour, tour.load[0]);
      }
    }
    return price;
  }

  /** Negative if what is absent now is better by strict priority than at the last commit. */
  int priorityLoss() {
    return Score.compareMissed(prioritiesOfMoved(false), prioritiesOfMoved(true));
  }

  /** Of the orders that have come in, or of those that have been left out. */
  private List<Integer> prioritiesOfMoved(boolean served) {
    return instance.strictPrioritiesOf(
        IntStream.range(0, movedOrders.size())
            .map(movedOrders::get)
            .filter(order -> serves(order) == served && (savedVehicleOf[order] >= 0) != served));
  }

  /** How much the price of absent orders has risen since the last commit. */
  double absenceIncrease() {
    double increase = 0;
    for (int index = 0; index < movedOrders.size(); index++) {
      int order = movedOrders.get(index);
      if (serves(order) != (savedVehicleOf[order] >= 0)) {
        increase += serves(order) ? -prices.forAbsenceOf(order) : prices.forAbsenceOf(order);
      }
    }
    return increase;
  }

  public Score score() {
    return figures().score(instance.objective());
  }

  Figures figures() {
    return figuresWith(ofHopeless);
  }

  /** See {@link Figures#strictlyMissed}. */
  List<Integer> strictlyMissed() {
    return instance.problem.strictPriority()
        ? instance.strictPrioritiesOf(
            IntStream.concat(
                Arrays.stream(hopeless), IntStream.range(0, absent.size()).map(absent::get)))
        : List.of();
  }

  private Figures figuresWith(Figures leftOut) {
    double forgone = leftOut.forgone();
    double priority = leftOut.missedPriority();
    for (int index = 0; index < absent.size(); index++) {
      forgone += instance.worth[absent.get(index)];
      priority += instance.order(absent.get(index)).priority();
    }
    double distance = 0;
    double time = 0;
    double makespan = 0;
    double tardiness = 0;
    double cost = 0;
    for (int index = 0; index < used.size(); index++) {
      Tour tour = tours[used.get(index)];
      distance += tour.distance;
      time += tour.time;
      makespan = Math.max(makespan, tour.end());
      tardiness += tour.tardiness;
      cost += tour.cost;
      forgone += tour.latePenalties;
    }
    int missing = leftOut.missing() + absent.size();
    return new Figures(
        missing,
        used.size(),
        distance,
        time,
        makespan,
        tardiness,
        cost,
        forgone,
        priority,
        strictlyMissed());
  }

  /** Offers the routes if they are an improvement, and then returns their timetable. */
  public @Nullable Timetable offerTo(Incumbent incumbent) {
    if (!incumbent.admits(score())) {
      return null;
    }
    Timetable timetable = Timetable.of(instance, routes());
    return timetable != null && incumbent.offer(timetable) ? timetable : null;
  }
}
