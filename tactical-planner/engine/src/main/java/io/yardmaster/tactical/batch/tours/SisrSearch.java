package io.yardmaster.tactical.batch.tours;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import io.yardmaster.tactical.batch.search.FrontTracer;
import io.yardmaster.tactical.batch.tours.RuinAndRecreate.Construction;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * One thread of the default solver: slack induction by string removals (Christiaens and Vanden
 * Berghe, 2020), for every constraint and objective.
 *
 * <p>It works in cycles. Each fits in absent orders, drops vehicles if that is wanted, and anneals
 * from the best plan. A large problem has one cycle that fills the budget. A small one has many,
 * and the search ends early once they no longer find anything.
 */
public final class SisrSearch {
  /** A cycle anneals for at most this many moves, times the square of the number of stops. */
  private static final int MOVES_PER_PAIR = 10;

  /** How long one more order or one less vehicle is sought, in moves for each stop. */
  private static final int PATIENCE_PER_STOP = 300;

  /** The share of the budget after which no further first plan is built. */
  private static final double CONSTRUCTION_SHARE = 0.2;

  /** The share of the budget after which a first cycle stops squeezing. */
  private static final double SQUEEZE_SHARE = 0.6;

  /** A plan is good only once it has cooled, so a long run begins with brief cycles that grow. */
  private static final double FIRST_BRIEF_SECONDS = 1.5;

  /** No brief cycle takes more of the budget than this. */
  private static final double BRIEF_SHARE = 0.14;

  private static final int MAX_FRUITLESS_CYCLES = 40;

  /** The share of the budget for trying each type of vehicle alone, if there are only so many. */
  private static final double TRIAL_SHARE = 0.5;

  private static final double TRIAL_SECONDS = 1;

  private static final int MOST_TYPES_TRIED = 8;

  /** Most of a plan's cost is saved by the first small concessions in makespan. */
  private static final double SKEW_OF_CAPS = 2;

  private final Coalition coalition;
  private final Incumbent incumbent;
  private final Objective objective;
  private final boolean strict;
  private final Budget budget;
  private final RuinAndRecreate move;
  private final Annealing annealing;
  private final Squeeze squeeze;
  private final long cycleMoves;
  private final long patience;
  private int cycles;

  public SisrSearch(Coalition coalition, Budget budget, SplittableRandom random) {
    this.coalition = coalition;
    this.budget = budget;
    incumbent = coalition.incumbent;
    objective = coalition.instance.objective();
    strict = coalition.instance.problem.strictPriority();
    move =
        new RuinAndRecreate(
            coalition, objective == Objective.PARETO ? Objective.MAKESPAN : objective, random);
    annealing = new Annealing(move, incumbent);
    squeeze = new Squeeze(move, incumbent);
    long stops = coalition.instance.stopCount();
    cycleMoves = MOVES_PER_PAIR * (stops + 10) * (stops + 2);
    patience = PATIENCE_PER_STOP * stops;
  }

  public void run() {
    if (move.schedule.candidates().length == 0) {
      return;
    }
    construct();
    if (paysForVehicles()) {
      tryEachType();
    }
    RuinAndRecreate capped =
        objective == Objective.PARETO
            ? new RuinAndRecreate(coalition, Objective.PARETO, move.random)
            : null;
    double brief = budget.shareOf(FIRST_BRIEF_SECONDS);
    for (int fruitless = 0; fruitless < MAX_FRUITLESS_CYCLES && !budget.spent(); ) {
      List<Timetable> before = incumbent.front();
      double boldness = Math.min(1, fruitless / 4.0);
      move.vary(boldness);
      double share = brief < BRIEF_SHARE ? brief : 1;
      brief *= 3;
      cycle(capped == null ? share : 0.3 * share);
      if (capped != null) {
        capped.vary(boldness);
        traceFront(capped, share);
      }
      fruitless = incumbent.front().equals(before) ? fruitless + 1 : 0;
    }
  }

  /** One cycle from the best plan so far. It builds no plan of its own. */
  public void improve() {
    if (move.schedule.candidates().length > 0) {
      cycle(1);
    }
  }

  /** Builds a first plan, and then others for as long as the budget is young. */
  private void construct() {
    for (Construction how : Construction.values()) {
      boolean suits =
          switch (how) {
            case URGENT -> strict;
            case EVEN -> move.schedule.prices.watchesMakespan();
            default -> true;
          };
      if (suits) {
        move.construct(budget, how);
        move.schedule.offerTo(incumbent);
        if (budget.progress() >= CONSTRUCTION_SHARE) {
          return;
        }
      }
    }
  }

  /**
   * Few moves lead from many small vehicles to a few large ones, or back. So each type first gets a
   * brief search of its own, and the search goes on from the best of those plans.
   */
  private void tryEachType() {
    List<VehicleType> types = coalition.instance.types;
    if (types.size() == 1 || types.size() > MOST_TYPES_TRIED) {
      return;
    }
    double share = Math.min(TRIAL_SHARE, budget.shareOf(TRIAL_SECONDS)) / types.size();
    for (int tried = 0; tried < types.size() && budget.progress() < TRIAL_SHARE; tried++) {
      SisrSearch alone = new SisrSearch(coalition.apart(), budget, move.random);
      alone.move.onlyType = types.get(tried);
      alone.move.construct(budget, Construction.COMPACT);
      alone.move.schedule.offerTo(alone.incumbent);
      alone.anneal(share / 3, Integer.MAX_VALUE);
      alone.squeezeWhile(alone.squeeze::dropVehicle, share / 3);
      alone.anneal(share / 3, Integer.MAX_VALUE);
      incumbent.offer(alone.incumbent.best());
    }
  }

  private void cycle(double share) {
    if (strict) {
      squeezeWhile(squeeze::serveUrgent, 0.4 * share);
    } else if (objective != Objective.PROFIT) {
      squeezeWhile(squeeze::serveMore, (objective == Objective.SERVED ? 0.1 : 0.3) * share);
    }
    if (objective == Objective.VEHICLES || paysForVehicles()) {
      if (incumbent.best().figures().tardiness() > 0) {
        anneal(0.3 * share, Integer.MAX_VALUE);
      }
      squeezeWhile(
          squeeze::dropVehicle, (objective == Objective.VEHICLES ? SQUEEZE_SHARE : 0.2) * share);
    }
    if (mustChoose()) {
      resume(Integer.MAX_VALUE);
      annealing.choose(budget.phase(0.7 * share, cycleMoves));
      if (cycles++ % 2 == 0) {
        resume(Integer.MAX_VALUE);
        annealing.polish(budget.phase(share, cycleMoves / 4));
        return;
      }
    }
    int vehicles = incumbent.best().figures().vehicles();
    anneal(share, objective == Objective.VEHICLES && vehicles > 0 ? vehicles : Integer.MAX_VALUE);
  }

  /** Whether orders compete for the vehicles, under an objective by which they can be weighed. */
  private boolean mustChoose() {
    int hopeless = coalition.instance.orderCount - move.schedule.candidates().length;
    return !strict
        && incumbent.best().figures().missing() > hopeless
        && switch (objective) {
          case PROFIT -> true;
          case SERVED, DISTANCE, TIME -> !coalition.instance.hasDueTimes;
          default -> false;
        };
  }

  private boolean paysForVehicles() {
    return (objective == Objective.COST || objective == Objective.PROFIT)
        && coalition.instance.types.stream().anyMatch(type -> type.fixedCost > 0);
  }

  /** Repeats an attempt for as long as it succeeds, within a share of the budget that is left. */
  private void squeezeWhile(Predicate<Budget.Phase> attempt, double share) {
    double until = budget.progress() + share * (1 - budget.progress());
    boolean succeeded = true;
    while (succeeded && budget.progress() < until) {
      double now = budget.progress();
      succeeded = attempt.test(budget.phase((until - now) / (1 - now), patience));
    }
  }

  private void resume(int maxTours) {
    move.schedule.load(incumbent.best().routes());
    move.maxTours = maxTours;
  }

  private void anneal(double share, int maxTours) {
    resume(maxTours);
    annealing.run(budget.phase(share, cycleMoves));
  }

  private void traceFront(RuinAndRecreate capped, double share) {
    Annealing underCap = new Annealing(capped, incumbent);
    new FrontTracer(incumbent, budget, move.random, SKEW_OF_CAPS)
        .trace(
            share,
            cycleMoves / 2,
            (origin, cap, phase) -> {
              capped.schedule.prices.target = cap;
              capped.schedule.load(origin.routes());
              underCap.run(phase);
            });
  }
}
