package io.yardmaster.tactical.batch.tours;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import io.yardmaster.tactical.batch.search.IntSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A prioritised iterated auction with precedence, the baseline of Arbanas et al.
 *
 * <p>Each iteration offers the orders whose predecessors are all sold, unless a longer chain of
 * work hangs on an order that is not yet free. These are sold one at a time: each vehicle bids for
 * the order that suits it best, at the best place in its route, and the lowest bid wins. Nothing
 * that is sold is moved again.
 *
 * <p>A bid is the added cost. Where makespan counts, the auction is held twice and the better plan
 * is kept: once with the vehicle's new finishing time as its bid, and once with that plus the added
 * time.
 */
public final class IteratedAuction {
  private final Coalition coalition;
  private final Instance instance;
  private final Budget budget;
  private final double finishWeight;
  private final Schedule schedule;
  private final Insertion insertion;
  private final IntSet unsold;
  private final IntSet offered;

  /** By order, the seconds of the longest chain of work and travel that begins with it. */
  private final double[] criticality;

  /** By vehicle: its bid, the order that it is for, and its finishing time when it made it. */
  private final double[] bid;

  private final int[] wanted;
  private final double[] endWhenBidding;

  private IteratedAuction(Coalition coalition, Budget budget, double finishWeight) {
    this.finishWeight = finishWeight;
    this.coalition = coalition;
    this.budget = budget;
    instance = coalition.instance;
    Objective objective = instance.objective();
    schedule =
        Schedule.empty(coalition, objective == Objective.PARETO ? Objective.MAKESPAN : objective);
    schedule.prices.target = 0;
    schedule.prices.overrunWeight = schedule.prices.watchesMakespan() ? 1 : 0;
    insertion = new Insertion(schedule, new SplittableRandom(0));
    unsold = new IntSet(instance.orderCount);
    offered = new IntSet(instance.orderCount);
    criticality = new double[instance.orderCount];
    bid = new double[instance.vehicleCount];
    wanted = new int[bid.length];
    endWhenBidding = new double[bid.length];
  }

  public static void run(Coalition coalition, Budget budget) {
    Objective objective = coalition.instance.objective();
    boolean timed = objective == Objective.MAKESPAN || objective == Objective.PARETO;
    // The price of an insertion then holds its added time twice: as work, and as a later finish.
    new IteratedAuction(coalition, budget, timed ? 1 : 0).sellAll();
    if (timed && !budget.spent()) {
      new IteratedAuction(coalition, budget, 2).sellAll();
    }
  }

  private void sellAll() {
    int[] orders = schedule.candidates();
    for (int index = orders.length - 1; index >= 0; index--) {
      criticality[orders[index]] = chainFrom(orders[index]);
    }
    Arrays.stream(orders).forEach(unsold::add);
    while (unsold.size() > 0 && !budget.overdue()) {
      offerNextLayer();
      sellOffered();
    }
    Arrays.stream(orders).filter(unsold::contains).forEach(insertion::append);
    schedule.offerTo(coalition.incumbent);
  }

  private double chainFrom(int order) {
    VehicleType type =
        instance.types.stream().filter(t -> t.mayServe[order]).findFirst().orElseThrow();
    int last = instance.lastStopOf(order);
    double longest = 0;
    for (int later : instance.precedence.after[order]) {
      double way = type.seconds(instance.place[last], instance.place[instance.firstStopOf(later)]);
      longest = Math.max(longest, criticality[later] + (Double.isFinite(way) ? way : 0));
    }
    return Arrays.stream(type.work.duration, instance.firstStopOf(order), last + 1).sum() + longest;
  }

  private void offerNextLayer() {
    int[] open = IntStream.range(0, unsold.size()).map(unsold::get).toArray();
    IntPredicate free =
        order -> Arrays.stream(instance.precedence.before[order]).noneMatch(unsold::contains);
    // The most critical order that is not free waits only for free ones, which are more so.
    double threshold =
        Arrays.stream(open).filter(free.negate()).mapToDouble(o -> criticality[o]).max().orElse(0);
    Arrays.stream(open).filter(free).filter(o -> criticality[o] >= threshold).forEach(offered::add);
  }

  private void sellOffered() {
    Arrays.fill(endWhenBidding, Double.NaN);
    while (offered.size() > 0) {
      int winner = 0;
      for (Tour tour : schedule.tours) {
        int vehicle = tour.vehicle;
        if (budget.overdue()) {
          return;
        } else if (tour.end() != endWhenBidding[vehicle]
            || (wanted[vehicle] >= 0 && !offered.contains(wanted[vehicle]))) {
          collectBid(tour);
        }
        winner = bid[vehicle] < bid[winner] ? vehicle : winner;
      }
      if (wanted[winner] < 0) {
        while (offered.size() > 0) {
          unsold.remove(offered.removeAt(0));
        }
      } else {
        award(schedule.tours[winner], wanted[winner]);
      }
    }
  }

  private void collectBid(Tour tour) {
    double least = Double.POSITIVE_INFINITY;
    wanted[tour.vehicle] = -1;
    for (int index = 0; index < offered.size(); index++) {
      if (tender(tour, offered.get(index), least)) {
        least = insertion.price();
        wanted[tour.vehicle] = offered.get(index);
      }
    }
    boolean opens = tour.size == 0 && instance.objective() == Objective.VEHICLES;
    bid[tour.vehicle] =
        least + finishWeight * tour.end() + (opens ? 1e6 * schedule.prices.typicalLeg() : 0);
    endWhenBidding[tour.vehicle] = tour.end();
  }

  private boolean tender(Tour tour, int order, double limit) {
    if (insertion.begin(order, Math.min(limit, schedule.prices.forAbsenceOf(order)))) {
      insertion.scan(tour);
    }
    return insertion.found();
  }

  /** A sale to another vehicle may have closed the place; the winner then merely bids again. */
  private void award(Tour tour, int order) {
    if (tender(tour, order, Double.POSITIVE_INFINITY)) {
      insertion.apply();
      offered.remove(order);
      unsold.remove(order);
    }
    endWhenBidding[tour.vehicle] = Double.NaN;
  }
}
