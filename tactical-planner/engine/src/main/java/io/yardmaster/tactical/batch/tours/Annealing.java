package io.yardmaster.tactical.batch.tours;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.search.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing over ruin and recreate. The threshold of acceptance is drawn before each
 * move, so a repair is given up as soon as it costs too much.
 */
final class Annealing {
  /** Temperatures, as multiples of the price of a mean leg. */
  private static final double HOTTEST = 1;

  private static final double COLDEST = 0.03;

  /** Near the target a leg costs several times its own price, and the heat must match that. */
  private static final double MAKESPAN_HEAT = 5;

  /** With no vehicle to spare, few moves are feasible, and those that lead anywhere are costly. */
  private static final double TIGHT_FLEET_HEAT = 4;

  /** How far below the best makespan the target lies, at first and at last. */
  private static final double FIRST_MARGIN = 0.2;

  private static final double LAST_MARGIN = 0.02;
  private static final double TOWARD_ABSENT = 0.2;
  private static final double OPENING_RATE = 0.03;

  /** How often orders are inserted even at a loss, since only together may they pay. */
  private static final double VENTURE_RATE = 0.3;

  private static final int MOVES_PER_TEMPERATURE = 32;

  private static final int AMPLE_MOVES_PER_ORDER = 100;
  private static final int MEETINGS = 10;

  private final RuinAndRecreate move;
  private final Schedule schedule;
  private final Prices prices;
  private final Incumbent incumbent;
  private double price;
  private @Nullable Timetable lastKnownBest;

  Annealing(RuinAndRecreate move, Incumbent incumbent) {
    this.move = move;
    this.incumbent = incumbent;
    schedule = move.schedule;
    prices = schedule.prices;
  }

  /** Cools once, from the schedule as it is. */
  void run(Budget.Phase phase) {
    cool(phase, prices.typicalStake(schedule), false);
  }

  /** Cools with no regard for sums of money, so that it only shortens the ways of a good plan. */
  void polish(Budget.Phase phase) {
    cool(phase, 0, false);
  }

  /** Cools with the prices of {@link Prices#ration}, where not all orders can be served. */
  void choose(Budget.Phase phase) {
    cool(phase, 0, true);
    prices.stopRationing();
  }

  private void cool(Budget.Phase phase, double stake, boolean rationing) {
    double temperature = 0;
    int meetings = 0;
    lastKnownBest = incumbent.best();
    for (long moves = 0; phase.step(); moves++) {
      if (moves % MOVES_PER_TEMPERATURE == 0) {
        double progress = phase.progress();
        if ((int) (progress * MEETINGS) > meetings) {
          meetings = (int) (progress * MEETINGS);
          followLeader();
        }
        temperature =
            rationing
                ? Prices.between(HOTTEST, COLDEST, progress)
                    * prices.ration(incumbent.best(), progress)
                : temperature(progress, moves, stake);
        prices.tighten(progress);
        prices.withdrawRebate(progress);
        if (prices.aim == Objective.MAKESPAN) {
          double makespan = incumbent.best().figures().makespan();
          double margin =
              makespan * Prices.between(FIRST_MARGIN, LAST_MARGIN / prices.strictness, progress);
          prices.aimBelow(makespan, margin, schedule.used.size());
        }
        price = schedule.price();
      }
      if (tryMove(-temperature * Math.log(1 - move.random.nextDouble()))) {
        schedule.commit();
        Timetable improved = schedule.offerTo(incumbent);
        lastKnownBest = improved != null ? improved : lastKnownBest;
      } else {
        schedule.undo();
      }
    }
    prices.withdrawRebate(1);
  }

  /**
   * Follows the schedule's own mean leg, and starts cooler if there will be few moves per order.
   */
  private double temperature(double progress, long moves, double stake) {
    double leg = meanLegPrice() * (prices.aim == Objective.MAKESPAN ? MAKESPAN_HEAT : 1);
    double movesPerOrder = (double) moves / Math.max(progress, 1e-9) / schedule.instance.orderCount;
    double hottest =
        Math.max(HOTTEST * leg, stake)
            * Math.sqrt(Math.min(1, movesPerOrder / AMPLE_MOVES_PER_ORDER));
    if (prices.watchesMakespan() || schedule.instance.hasDueTimes) {
      hottest *= prices.strictness;
    }
    if (move.maxTours < Integer.MAX_VALUE) {
      hottest *= TIGHT_FLEET_HEAT;
    }
    return Prices.between(Math.max(hottest, COLDEST * leg), COLDEST * leg, progress);
  }

  /** Goes on from the best plan, if another thread or machine has found it since the last look. */
  private void followLeader() {
    Timetable best = incumbent.best();
    if (best != lastKnownBest && prices.aim != Objective.PARETO) {
      lastKnownBest = best;
      schedule.load(best.routes());
      if (move.maxTours < Integer.MAX_VALUE) {
        move.maxTours = best.figures().vehicles();
      }
    }
  }

  /** No prices could make each priority outweigh all lower ones, so absences are compared. */
  private boolean tryMoveByPriority(double tolerated) {
    move.ruin(TOWARD_ABSENT);
    move.recreate();
    int loss = schedule.priorityLoss();
    double newPrice = schedule.price();
    if (schedule.punctual() && (loss == 0 ? newPrice - price < tolerated : loss < 0)) {
      price = newPrice;
      return true;
    }
    return false;
  }

  private boolean tryMove(double tolerated) {
    if (schedule.instance.problem.strictPriority() && schedule.absent.size() > 0) {
      return tryMoveByPriority(tolerated);
    }
    move.ruin(TOWARD_ABSENT);
    boolean venture = prices.aim == Objective.PROFIT && move.random.nextDouble() < VENTURE_RATE;
    boolean opening = move.random.nextDouble() < OPENING_RATE;
    // What the tours may cost in the end, if every order that is still in the backlog gets in.
    double ceiling = price + tolerated - schedule.absenceIncrease();
    for (int index = 0; index < move.backlog.orders.size(); index++) {
      ceiling += prices.forAbsenceOf(move.backlog.orders.get(index));
    }
    while (!move.backlog.isEmpty()) {
      int order = move.backlog.take();
      double room = ceiling - schedule.price();
      if (room < 0) {
        return false;
      }
      double absence = prices.forAbsenceOf(order);
      boolean placed =
          (opening && move.open(order))
              || move.place(order, venture ? room : Math.min(room, absence), room > absence);
      ceiling -= placed ? 0 : absence;
      opening = false;
    }
    schedule.dropOrphans();
    double newPrice = schedule.price();
    if (schedule.punctual() && schedule.absenceIncrease() + (newPrice - price) < tolerated) {
      price = newPrice;
      return true;
    }
    return false;
  }

  private double meanLegPrice() {
    double total = 0;
    int legs = 0;
    for (int index = 0; index < schedule.used.size(); index++) {
      Tour tour = schedule.tours[schedule.used.get(index)];
      total += tour.legPrice;
      legs += tour.size + 1;
    }
    return total > 0 ? total / legs : prices.typicalLeg();
  }
}
