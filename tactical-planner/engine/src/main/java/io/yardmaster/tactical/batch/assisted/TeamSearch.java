package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import io.yardmaster.tactical.batch.search.FrontTracer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread of the default solver where vehicles have assistants: ruin and recreate with
 * annealing, from the best plan so far.
 *
 * <p>It works in cycles, each of which first seeks to serve more orders, and then the objective. A
 * small problem has many, and the search ends early once they no longer find anything.
 */
public final class TeamSearch {
  /** A cooling has at most this many moves, times the square of the number of stops. */
  private static final int MOVES_PER_PAIR = 10;

  /** A plan is good only once it has cooled, so a long run begins with brief cycles that grow. */
  private static final double FIRST_BRIEF_SECONDS = 1.5;

  private static final double BRIEF_SHARE = 0.14;

  /** How much of a cycle goes to serving more, while some order is left out. */
  private static final double SEEKING_SHARE = 0.9;

  private static final int MAX_FRUITLESS_CYCLES = 30;
  private static final int MOVES_PER_TEMPERATURE = 32;
  private static final int AMPLE_MOVES_PER_ORDER = 100;
  private static final int MEETINGS = 10;
  private static final double STRICTEST = 30;

  /** How far below the best makespan the target lies, at first and at last. */
  private static final double FIRST_MARGIN = 0.1;

  private static final double LAST_MARGIN = 0.002;

  /** Temperatures, in the unit of the {@link TeamPrices}. */
  private record Heat(double hottest, double coldest) {}

  private static final Heat HEAT_IN_ORDERS = new Heat(0.4, 0.07);
  private static final Heat HEAT_IN_LEGS = new Heat(1.5, 0.03);

  private final Instance instance;
  private final Incumbent incumbent;
  private final Budget budget;
  private final SplittableRandom random;
  private final TeamSchedule schedule;
  private final TeamPrices prices;
  private final TeamMove move;
  private final Tally hopeless;
  private final int servable;
  private final long cycleMoves;
  private @Nullable Timetable lastKnownBest;

  private TeamSearch(
      Coalition coalition, int[] candidates, Budget budget, SplittableRandom random) {
    this.budget = budget;
    this.random = random;
    instance = coalition.instance;
    incumbent = coalition.incumbent;
    schedule = new TeamSchedule(instance, candidates);
    prices = new TeamPrices(coalition, candidates);
    move = new TeamMove(coalition, schedule, prices, random);
    servable = candidates.length;
    hopeless = new Tally(instance);
    IntStream.range(0, instance.orderCount)
        .filter(coalition.obstacles::hopeless)
        .forEach(hopeless::leaveOut);
    long stops = instance.stopCount();
    cycleMoves = MOVES_PER_PAIR * (stops + 10) * (stops + 2);
  }

  /** Improves on the coalition's best plan until the budget is spent, or nothing more is found. */
  public static void run(Coalition coalition, Budget budget, SplittableRandom random) {
    int[] candidates = coalition.obstacles.candidates();
    if (candidates.length > 0) {
      new TeamSearch(coalition, candidates, budget, random).run();
    }
  }

  private void run() {
    flyWhatIsLeft();
    double brief = budget.shareOf(FIRST_BRIEF_SECONDS);
    for (int fruitless = 0; fruitless < MAX_FRUITLESS_CYCLES && !budget.spent(); ) {
      List<Timetable> before = incumbent.front();
      cycle(brief < BRIEF_SHARE ? brief : 1, fruitless % 3 == 2);
      brief *= 3;
      fruitless = incumbent.front().equals(before) ? fruitless + 1 : 0;
    }
  }

  /** Even a run with no time at all gets some flights. */
  private void flyWhatIsLeft() {
    schedule.load(incumbent.best());
    prices.aimAtMoreOrders();
    move.fillUp(budget);
    if (schedule.settle()) {
      offer();
    }
  }

  private void cycle(double share, boolean afresh) {
    Objective objective = instance.objective();
    if (objective != Objective.PROFIT && leavesSomeOut()) {
      resume(afresh ? Timetable.empty(instance) : incumbent.best());
      seekMore(budget.phase(SEEKING_SHARE * share, cycleMoves));
    }
    boolean pareto = objective == Objective.PARETO;
    resume(afresh && !leavesSomeOut() ? Timetable.empty(instance) : incumbent.best());
    long moves = leavesSomeOut() && objective != Objective.PROFIT ? cycleMoves / 4 : cycleMoves;
    seek(
        pareto ? Objective.MAKESPAN : objective,
        Openings.NEVER,
        budget.phase(pareto ? 0.3 * share : share, moves));
    if (pareto) {
      new FrontTracer(incumbent, budget, random, 1)
          .trace(share, cycleMoves / 4, this::seekUnderCap);
    }
  }

  private boolean leavesSomeOut() {
    return instance.orderCount - incumbent.best().figures().missing() < servable;
  }

  private void seekUnderCap(Timetable origin, double cap, Budget.Phase phase) {
    resume(origin);
    seek(Objective.PARETO, cap, phase);
  }

  private void resume(Timetable plan) {
    lastKnownBest = incumbent.best();
    schedule.load(plan);
  }

  private void seekMore(Budget.Phase phase) {
    prices.aimAtMoreOrders();
    cool(phase, HEAT_IN_ORDERS, this::leavesSomeOut, progress -> {});
  }

  private void seek(Objective aim, double cap, Budget.Phase phase) {
    cool(
        phase,
        HEAT_IN_LEGS,
        () -> true,
        progress -> {
          double below =
              incumbent.best().figures().makespan()
                  * (1 - between(FIRST_MARGIN, LAST_MARGIN, progress));
          prices.aimAt(
              aim, between(1, STRICTEST, progress), aim == Objective.MAKESPAN ? below : cap);
        });
  }

  private static double between(double first, double last, double progress) {
    return first * Math.pow(last / first, progress);
  }

  private void cool(
      Budget.Phase phase, Heat heat, BooleanSupplier worthwhile, DoubleConsumer reprice) {
    double temperature = 0;
    double price = 0;
    int meetings = 0;
    for (long moves = 0; phase.step(); moves++) {
      if (moves % MOVES_PER_TEMPERATURE == 0) {
        if (!worthwhile.getAsBoolean()) {
          return;
        }
        double progress = phase.progress();
        if ((int) (progress * MEETINGS) > meetings) {
          meetings = (int) (progress * MEETINGS);
          followLeader();
        }
        // With few moves for each order, a hot start would never cool.
        double movesPerOrder = (double) moves / Math.max(progress, 1e-9) / servable;
        double hottest =
            heat.hottest * Math.sqrt(Math.min(1, movesPerOrder / AMPLE_MOVES_PER_ORDER));
        temperature = between(Math.max(hottest, heat.coldest), heat.coldest, progress);
        reprice.accept(progress);
        price = price();
      }
      price = tryMove(price, -temperature * Math.log(1 - random.nextDouble()));
    }
  }

  /** Returns the price afterwards. */
  private double tryMove(double price, double tolerated) {
    move.ruin();
    move.recreate(budget);
    if (schedule.settle()) {
      offer();
      double newPrice = price();
      if (newPrice < price + tolerated) {
        schedule.commit();
        return newPrice;
      }
    }
    schedule.undo();
    return price;
  }

  /** Goes on from the best plan, if another thread or machine has found it since the last look. */
  private void followLeader() {
    if (incumbent.best() != lastKnownBest && instance.objective() != Objective.PARETO) {
      resume(incumbent.best());
    }
  }

  private double price() {
    double price = 0;
    for (TeamRoute route : schedule.routes) {
      price += prices.of(route);
    }
    for (int index = 0; index < schedule.absent.size(); index++) {
      price += prices.ofAbsence(schedule.absent.get(index));
    }
    return price;
  }

  private void offer() {
    Tally tally = new Tally(instance);
    tally.add(hopeless);
    for (TeamRoute route : schedule.routes) {
      tally.add(route);
    }
    for (int index = 0; index < schedule.absent.size(); index++) {
      tally.leaveOut(schedule.absent.get(index));
    }
    if (incumbent.admits(tally.score())) {
      Timetable plan = TeamSchedule.timetableOf(instance, schedule.routes);
      if (plan != null && incumbent.offer(plan)) {
        lastKnownBest = plan;
      }
    }
  }
}
