package io.yardmaster.tactical.batch.tours;

import static java.util.Objects.requireNonNull;

import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One agent of CBM-pop: algorithm 1 of Arbanas et al., "Distributed allocation and scheduling of
 * tasks with cross-schedule dependencies for heterogeneous multi-robot teams".
 *
 * <p>A cycle diversifies the current plan once and intensifies it to a local optimum. The agent
 * learns which operators lead to better plans, imitates other agents' weights, and starts afresh
 * from its population when it has long found nothing. The paper gives no values for its parameters,
 * and does not say how a population changes; here each local optimum competes for a place in it.
 */
public final class CbmAgent {
  private static final int POPULATION = 16;
  private static final int CYCLES_BEFORE_RESTART = 5;
  private static final double REWARD_FOR_OWN_BEST = 0.5;
  private static final double REWARD_FOR_COALITION_BEST = 1;
  private static final double MIMETISM_RATE = 0.3;
  private static final double HIGHEST_STRICTNESS = 4;

  private final Coalition coalition;
  private final Budget budget;
  private final SplittableRandom random;
  private final Schedule schedule;
  private final Diversifiers diversifiers;
  private final Intensifiers intensifiers;
  private final Population population;
  private final Incumbent ownBest;
  private final Set<Timetable> unrefined = new HashSet<>();
  private final DecisionWeights weights = new DecisionWeights();
  private Coalition.@Nullable Advice lastAdvice;
  private int fruitlessCycles;

  private CbmAgent(Coalition coalition, Budget budget, SplittableRandom random) {
    this.coalition = coalition;
    this.budget = budget;
    this.random = random;
    schedule = Schedule.empty(coalition, coalition.instance.objective());
    Insertion insertion = new Insertion(schedule, random);
    diversifiers = new Diversifiers(schedule, insertion, random);
    intensifiers = new Intensifiers(schedule, insertion, coalition.neighbours, random, budget);
    population = new Population(coalition.instance.objective(), POPULATION);
    ownBest = new Incumbent(coalition.instance);
  }

  /** Runs two agents in turn, so that even one thread is a coalition. */
  public static void runPair(Coalition coalition, Budget budget, SplittableRandom random) {
    int orders = coalition.obstacles.candidates().length;
    if (orders == 0) {
      return;
    }
    CbmAgent one = new CbmAgent(coalition, budget, random.split());
    CbmAgent other = new CbmAgent(coalition, budget, random.split());
    one.populate();
    other.populate();
    long patience = 50L * orders * orders;
    for (long fruitless = 0; fruitless < patience && !budget.spent(); ) {
      boolean improved = one.cycle();
      improved |= other.cycle();
      fruitless = improved ? 0 : fruitless + 1;
    }
  }

  /** On a large problem, stops short of a full population to leave most of the budget to search. */
  private void populate() {
    Budget.Phase phase = budget.phase(0.1, POPULATION);
    do {

      diversifiers.generate(budget);
      Timetable plan = admitCurrent();
      unrefined.add(plan);
      coalition.incumbent.offer(plan);
    } while (phase.step());
    restart();
  }

  private void restart() {
    Timetable origin = population.select(random);
    schedule.load(origin.routes());
    intensifiers.rest();
    if (unrefined.contains(origin)) {
      intensifiers.wakeAll();
    }
    fruitlessCycles = 0;
  }

  /** One cycle of diversification and intensification; true if the coalition's best improved. */
  private boolean cycle() {
    if (fruitlessCycles >= CYCLES_BEFORE_RESTART) {
      restart();
    }
    aimAtMakespan();
    int state = DecisionWeights.AT_OPTIMUM;
    int exhausted = 0;
    while (exhausted < 2) {
      Operator operator = weights.choose(state, random);
      boolean promising = apply(operator);
      if (promising) {
        weights.remember(state, operator);
      }
      exhausted = !operator.intensifies() ? 0 : promising ? 1 : exhausted + 1;
      state = DecisionWeights.stateAfter(operator);
    }
    return learnFrom(admitCurrent());
  }

  /** Aims just below the best makespan; on a front, below that of any of its plans. */
  private void aimAtMakespan() {
    if (schedule.prices.watchesMakespan()) {
      schedule.prices.target = 0.99 * anyOfTheBest().figures().makespan();
      schedule.prices.strictness = Prices.between(1, HIGHEST_STRICTNESS, random.nextDouble());
      schedule.prices.tighten(1);
      intensifiers.wakeAll();
    }
  }

  private Timetable anyOfTheBest() {
    List<Timetable> front = coalition.incumbent.front();
    return front.get(random.nextInt(front.size()));
  }

  /** False if the operator is an intensifier that gained nothing. */
  private boolean apply(Operator operator) {
    if (operator.intensifies()) {
      return operator == Operator.ONE_MOVE ? intensifiers.oneMove() : intensifiers.twoSwap();
    } else if (schedule.used.size() > 0) {
      switch (operator) {
        case CROSSOVER_WITH_BEST -> diversifiers.crossWith(anyOfTheBest());
        case CROSSOVER_WITH_MEMBER -> diversifiers.crossWith(population.any(random));
        case INTRA_DEPOT_REVERSAL -> diversifiers.reverseWithinDepot();
        case INTRA_DEPOT_SWAP -> diversifiers.swapWithinDepot();
        case INTER_DEPOT_SWAP -> diversifiers.swapBetweenDepots();
        default -> diversifiers.reroute();
      }
    }
    return true;
  }

  private Timetable admitCurrent() {
    Timetable current = requireNonNull(Timetable.of(coalition.instance, schedule.routes()));
    population.add(current);
    return current;
  }

  private boolean learnFrom(Timetable result) {
    boolean bestOfAll = coalition.incumbent.offer(result);
    boolean bestOfOwn = ownBest.offer(result);
    weights.reinforce(bestOfAll ? REWARD_FOR_COALITION_BEST : bestOfOwn ? REWARD_FOR_OWN_BEST : 0);
    fruitlessCycles = bestOfOwn ? 0 : fruitlessCycles + 1;
    Coalition.Advice advice = coalition.advice;
    if (advice != null && advice != lastAdvice && advice.author != this) {
      weights.imitate(advice.weights, MIMETISM_RATE);
      lastAdvice = advice;
    }
    if (bestOfOwn && !bestOfAll) {
      Coalition.Advice own = new Coalition.Advice(this, weights.toArray());
      coalition.advice = own;
      coalition.ownAdvice = own;
    }
    return bestOfAll;
  }
}
