package io.yardmaster.tactical.batch.tours;

import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * CBM-pop's generator, crossover and mutations. An order that does not fit where a mutation puts it
 * goes to its cheapest place, so the schedule always keeps every rule.
 */
final class Diversifiers {
  /** An order is borderline if another start is at most this many times as far as its own. */
  private static final double BORDERLINE = 2;

  private final Schedule schedule;
  private final Instance instance;
  private final Insertion insertion;
  private final SplittableRandom random;
  private final Backlog backlog;

  Diversifiers(Schedule schedule, Insertion insertion, SplittableRandom random) {
    this.schedule = schedule;
    this.insertion = insertion;
    this.random = random;
    instance = schedule.instance;
    backlog = new Backlog(instance, random);
  }

  /** A new plan by greedy insertion in a random sequence. */
  void generate(Budget budget) {
    schedule.load(new int[instance.vehicleCount][0]);
    Arrays.stream(schedule.candidates()).forEach(backlog.orders::add);
    backlog.shuffle();
    while (!backlog.isEmpty()) {
      int order = backlog.take();
      schedule.aimAtOwnMakespan();
      if (budget.overdue()) {
        insertion.append(order);
      } else {
        insertion.insertAnywhere(order, schedule.prices.forAbsenceOf(order));
      }
    }
    schedule.commit();
  }

  /** Best-cost route crossover: the orders of one of the mate's routes are inserted anew. */
  void crossWith(Timetable mate) {
    int[][] routes = Arrays.stream(mate.routes()).filter(r -> r.length > 0).toArray(int[][]::new);
    for (int stop : routes.length == 0 ? new int[0] : routes[random.nextInt(routes.length)]) {
      release(instance.orderOf(stop));
    }
    finish();
  }

  /** Reverses the orders between two cuts of the routes from one start, laid end to end. */
  void reverseWithinDepot() {
    int[] chromosome = ordersFrom(startOf(anyServed()));
    if (chromosome.length > 1) {
      int from = random.nextInt(chromosome.length - 1);
      int[] orders =
          Arrays.copyOfRange(chromosome, from, random.nextInt(from + 1, chromosome.length) + 1);
      mirror(orders);
    }
  }

  /** Exchanges two orders of different routes from one start. */
  void swapWithinDepot() {
    int one = anyServed();
    int[] others =
        Arrays.stream(ordersFrom(startOf(one)))
            .filter(other -> schedule.vehicleOf[other] != schedule.vehicleOf[one])
            .toArray();
    if (others.length > 0) {
      mirror(one, others[random.nextInt(others.length)]);
    }
  }

  /**
   * Exchanges two orders between starts, each being nearly as close to the other's as to its own.
   */
  void swapBetweenDepots() {
    for (int tries = 0; tries < instance.orderCount; tries++) {
      int one = anyServed();
      int other = anyServed();
      if (startOf(one) != startOf(other) && isBorderline(one, other) && isBorderline(other, one)) {
        mirror(one, other);
        return;
      }
    }
  }

  /** Moves one order to its cheapest place. */
  void reroute() {
    release(anyServed());
    finish();
  }

  private boolean isBorderline(int order, int rival) {
    int place = instance.place[instance.firstStopOf(order)];
    double[] into = schedule.tours[schedule.vehicleOf[order]].type.distances.to[place];
    return into[startOf(rival)] <= BORDERLINE * into[startOf(order)];
  }

  /** Puts the last order in the place of the first, and so on inward. */
  private void mirror(int... orders) {
    int[] vehicles = Arrays.stream(orders).map(order -> schedule.vehicleOf[order]).toArray();
    int[] gaps =
        Arrays.stream(orders).map(o -> schedule.positionOf[instance.firstStopOf(o)] - 1).toArray();
    Arrays.stream(orders).forEach(schedule::remove);
    schedule.settle();
    for (int slot = 0; slot < orders.length; slot++) {
      int order = orders[orders.length - 1 - slot];
      Tour tour = schedule.tours[vehicles[slot]];
      int gap = Math.min(gaps[slot], tour.size);
      if (insertion.begin(order, Double.POSITIVE_INFINITY)) {
        insertion.scan(tour, gap, gap);
      }
      if (!insertion.apply()) {
        backlog.orders.add(order);
      }
    }
    finish();
  }

  private void release(int order) {
    backlog.orders.add(order);
    if (schedule.serves(order)) {
      schedule.remove(order);
    }
  }

  private void finish() {
    schedule.settle();
    backlog.shuffle();
    while (!backlog.isEmpty()) {
      insertion.insertAnywhere(backlog.take(), Double.POSITIVE_INFINITY);
    }
    schedule.dropOrphans();
    if (schedule.punctual()) {
      schedule.commit();
    } else {
      schedule.undo();
    }
  }

  /** Only for a schedule that serves an order. */
  private int anyServed() {
    Tour tour = schedule.tours[schedule.used.get(random.nextInt(schedule.used.size()))];
    return instance.orderOf(tour.stops[1 + random.nextInt(tour.size)]);
  }

  private int startOf(int order) {
    return schedule.tours[schedule.vehicleOf[order]].type.startPlace;
  }

  private int[] ordersFrom(int startPlace) {
    return Arrays.stream(schedule.tours)
        .filter(tour -> tour.type.startPlace == startPlace)
        .flatMapToInt(tour -> Arrays.stream(tour.stops, 1, tour.size + 1))
        .filter(instance::beginsOrder)
        .map(instance::orderOf)
        .toArray();
  }
}
