package io.yardmaster.tactical.batch.tours;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.IntSet;
import io.yardmaster.tactical.batch.search.NearestStops;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * CBM-pop's two local searches. Each goes on until none of its moves lowers the price, and looks
 * again only at orders near a change.
 */
final class Intensifiers {
  private static final int SWAP_PARTNERS = 10;

  private static final int WAKE_RADIUS = 5;

  private final Instance instance;
  private final Schedule schedule;
  private final Insertion insertion;
  private final NearestStops neighbours;
  private final SplittableRandom random;
  private final Budget budget;
  private final boolean severalStarts;
  private final double leastGain;
  private final IntSet toMove;
  private final IntSet toSwap;
  private final long[] lastSeen;

  Intensifiers(
      Schedule schedule,
      Insertion insertion,
      NearestStops neighbours,
      SplittableRandom random,
      Budget budget) {
    this.schedule = schedule;
    instance = schedule.instance;
    this.insertion = insertion;
    this.neighbours = neighbours;
    this.random = random;
    this.budget = budget;
    toMove = new IntSet(instance.orderCount);
    toSwap = new IntSet(instance.orderCount);
    lastSeen = new long[schedule.positionOf.length];
    severalStarts = instance.types.stream().map(t -> t.startPlace).distinct().count() > 1;
    leastGain = 1e-6 * schedule.prices.typicalLeg();
  }

  /** Moves single orders to their cheapest places; true if any moved. */
  boolean oneMove() {
    return descend(toMove, this::move);
  }

  /**
   * Swaps neighbouring orders that are served from different starts, or with only one start by
   * different vehicles; true if any were swapped.
   */
  boolean twoSwap() {
    return descend(toSwap, this::swap);
  }

  /** Has both searches look at every order, and not only where the plan has changed. */
  void wakeAll() {
    Arrays.stream(schedule.candidates()).forEach(this::wake);
  }

  /** Takes the schedule as it now is for a local optimum. */
  void rest() {
    wakeChanged();
    toMove.clear();
    toSwap.clear();
  }

  private boolean descend(IntSet awake, IntPredicate improve) {
    boolean improved = false;
    wakeChanged();
    while (awake.size() > 0 && budget.step()) {
      if (improve.test(awake.removeAt(random.nextInt(awake.size())))) {
        improved = true;
        wakeChanged();
      }
    }
    return improved;
  }

  /**
   * Wakes absent orders, and those near a stop that has another vehicle or follows another stop.
   */
  private void wakeChanged() {
    for (int index = 0; index < schedule.absent.size(); index++) {
      wake(schedule.absent.get(index));
    }
    for (Tour tour : schedule.tours) {
      for (int position = 1; position <= tour.size; position++) {
        int stop = tour.stops[position];
        long surroundings =
            (long) tour.vehicle << 32 | (position == 1 ? 0 : tour.stops[position - 1] + 1);
        if (surroundings != lastSeen[stop]) {
          lastSeen[stop] = surroundings;
          int[] near = neighbours.of(stop);
          for (int index = 0; index < WAKE_RADIUS && index < near.length; index++) {
            wake(instance.orderOf(near[index]));
          }
        }
      }
    }
  }

  private void wake(int order) {
    toMove.add(order);
    toSwap.add(order);
  }

  private boolean move(int order) {
    double before = schedule.price();
    double absence = schedule.prices.forAbsenceOf(order);
    double limit = absence;
    if (schedule.serves(order)) {
      schedule.remove(order);
      schedule.settle();
      limit = Math.min(absence, before - schedule.price() - leastGain);
    }
    if (!insertion.insertAnywhere(order, limit) && limit < absence) {
      schedule.undo();
      return false;
    }
    return keepIfCheaper(before);
  }

  private boolean swap(int order) {
    int[] near = neighbours.of(instance.lastStopOf(order));
    for (int index = 1; index <= SWAP_PARTNERS && index < near.length; index++) {
      int other = instance.orderOf(near[index]);
      if (schedule.serves(order) && schedule.serves(other) && swap(order, other)) {
        return true;
      }
    }
    return false;
  }

  private boolean swap(int one, int other) {
    Tour first = schedule.tours[schedule.vehicleOf[one]];
    Tour second = schedule.tours[schedule.vehicleOf[other]];
    if (severalStarts ? first.type.startPlace == second.type.startPlace : first == second) {
      return false;
    }
    double before = schedule.price();
    schedule.remove(one);
    schedule.remove(other);
    schedule.settle();
    if (insertInto(second, one, before) && insertInto(first, other, before)) {
      return keepIfCheaper(before);
    }
    schedule.undo();
    return false;
  }

  private boolean insertInto(Tour tour, int order, double ceiling) {
    if (insertion.begin(order, ceiling - schedule.price())) {
      insertion.scan(tour);
    }
    return insertion.apply();
  }

  private boolean keepIfCheaper(double before) {
    schedule.dropOrphans();
    if (schedule.punctual()
        && schedule.absenceIncrease() + (schedule.price() - before) < -leastGain) {
      schedule.commit();
      return true;
    }
    schedule.undo();
    return false;
  }
}
