package io.yardmaster.tactical.batch;

import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.tactical.batch.assisted.Baseline;
import io.yardmaster.tactical.batch.assisted.BranchAndPrice;
import io.yardmaster.tactical.batch.assisted.HybridCombination;
import io.yardmaster.tactical.batch.assisted.RouteEnumeration;
import io.yardmaster.tactical.batch.assisted.TeamSearch;
import io.yardmaster.tactical.batch.exact.BranchAndBound;
import io.yardmaster.tactical.batch.exact.SubsetSearch;
import io.yardmaster.tactical.batch.plan.Figures;
import io.yardmaster.tactical.batch.plan.Incumbent;
import io.yardmaster.tactical.batch.plan.Plans;
import io.yardmaster.tactical.batch.plan.Score;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import io.yardmaster.tactical.batch.tours.CbmAgent;
import io.yardmaster.tactical.batch.tours.DecisionWeights;
import io.yardmaster.tactical.batch.tours.IteratedAuction;
import io.yardmaster.tactical.batch.tours.SisrSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One solving of one batch problem.
 *
 * <p>One thread calls {@link #solve}. Any other may meanwhile ask for the best plan, cancel, or
 * pass plans and weights between this run and runs of the same problem on other machines.
 */
public final class BatchRun {
  /** Enough moves to give branch and bound a plan that is nearly always best to prune with. */
  private static final int WARM_UP_MOVES = 5000;

  /** A problem with no more stops than this is searched well however short its time limit is. */
  private static final int TINY_STOPS = 30;

  /** A Java that has just started makes them in under half a second. */
  private static final int TINY_MOVES = 10_000;

  /** With no more orders than this, branch and bound follows the search, for so many steps. */
  private static final int PROVABLE_ORDERS = 10;

  private static final int LEAST_PROOF_STEPS = 200;
  private static final int MOST_PROOF_STEPS = 3000;

  /** The search without flights is the quicker one on long routes, so its share grows with them. */
  private static final double GROUNDED_SHARE_PER_ORDER = 0.0005;

  private static final double LEAST_GROUNDED_SHARE = 0.05;
  private static final double MOST_GROUNDED_SHARE = 0.5;

  /** Its plans are not seen until it ends, so it takes that share of no more than this. */
  private static final double GROUNDED_BASE_SECONDS = 20;

  private final SolveOptions options;
  private final long startNanos = System.nanoTime();
  private final long preparationCpuNanos;
  private final Coalition coalition;
  private final Plans plans;
  private volatile boolean cancelled;
  private volatile boolean proved;

  /**
   * Measures the ways between the problem's nodes, which counts toward the time limit.
   *
   * @param problem one that has passed {@link ProblemValidator}, as any that was read has
   * @throws BadInputException if it is too large for the solver
   */
  public BatchRun(Problem problem, SolveOptions options) {
    options.solver().checkSizeOf(problem);
    this.options = options;
    long cpuBefore = Budget.cpuNanos(options.limit());
    coalition = new Coalition(problem);
    plans = new Plans(coalition.instance, coalition.obstacles);
    preparationCpuNanos = Budget.cpuNanos(options.limit()) - cpuBefore;
  }

  /**
   * Searches until the limit is reached, the run is cancelled, or there is nothing more to find.
   */
  public Plan solve() {
    return solve(() -> false);
  }

  /** Like {@link #solve()}, and counts as cancelled once any search thread is told to stop. */
  public Plan solve(BooleanSupplier stop) {
    SplittableRandom seeds = new SplittableRandom(options.seed());
    SplittableRandom own = seeds.split();
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    for (int thread = 1; thread < options.threads() && options.solver().cooperates(); thread++) {
      SplittableRandom random = seeds.split();
      helpers.add(
          CompletableFuture.runAsync(() -> search(budget(stop), random), BatchRun::startThread));
    }
    try {
      if (isTiny()) {
        searchTiny(budget(stop), own);
      } else {
        search(budget(stop), own);
      }
      helpers.forEach(CompletableFuture::join);
    } catch (CompletionException failure) {
      throw new IllegalStateException("a search thread failed", failure.getCause());
    } finally {
      cancel();
    }
    return best();
  }

  private static void startThread(Runnable search) {
    Thread thread = new Thread(search, "batch-search");
    thread.setDaemon(true);
    thread.start();
  }

  /** Plans by one of the simpler methods for assistants, in place of the solver. */
  public Plan solveBy(Baseline baseline) {
    baseline.run(coalition, budget(() -> false), new SplittableRandom(options.seed()));
    return best();
  }

  private Budget budget(BooleanSupplier stop) {
    return new Budget(
        options.limit(), startNanos, preparationCpuNanos, () -> cancelled || stop.getAsBoolean());
  }

  /** A limit in steps is taken at its word. */
  private boolean isTiny() {
    Instance instance = coalition.instance;
    return options.solver() == Solver.DEFAULT
        && options.limit().unit() != Limit.Unit.ITERATIONS
        && instance.stopCount() <= TINY_STOPS
        && instance.place.length <= 4 * TINY_STOPS;
  }

  /** A brief limit may pass before Java has loaded the search, so this one counts steps too. */
  private void searchTiny(Budget budget, SplittableRandom random) {
    budget.grant(TINY_MOVES);
    searchByDefault(budget, random);
    Problem problem = coalition.instance.problem;
    if (problem.orders().size() <= PROVABLE_ORDERS
        && !problem.hasAssistants()
        && Solver.listOrStationIn(problem) == null) {
      budget.grant(LEAST_PROOF_STEPS);
      new BranchAndBound(
              coalition, new Budget(Limit.iterations(MOST_PROOF_STEPS), 0, 0, () -> !budget.step()))
          .run();
    }
  }

  private void search(Budget budget, SplittableRandom random) {
    switch (options.solver()) {
      case DEFAULT -> searchByDefault(budget, random);
      case HYBRID_COMBINATION -> HybridCombination.run(coalition, budget, random);
      case BRANCH_AND_PRICE -> BranchAndPrice.run(coalition, budget, random);
      case CBM_POP -> CbmAgent.runPair(coalition, budget, random);
      case AUCTION -> IteratedAuction.run(coalition, budget);
      case EXACT -> proved = searchExactly(budget, random);
      case NEURAL, DECONNET -> {
        // The networks live in the inference engine. Their plan arrives through adopt.
      }
    }
  }

  /** With assistants, the search begins from a brief one for the vehicles alone. */
  private void searchByDefault(Budget budget, SplittableRandom random) {
    if (coalition.instance.problem.hasAssistants()) {
      Coalition grounded = coalition.apart();
      double share =
          Math.min(
              MOST_GROUNDED_SHARE,
              Math.max(
                  LEAST_GROUNDED_SHARE, GROUNDED_SHARE_PER_ORDER * coalition.instance.orderCount));
      new SisrSearch(grounded, budget.opening(share, share * GROUNDED_BASE_SECONDS), random).run();
      grounded.incumbent.front().forEach(coalition.incumbent::offer);
      TeamSearch.run(coalition, budget, random);
    } else {
      new SisrSearch(coalition, budget, random).run();
    }
  }

  private boolean searchExactly(Budget budget, SplittableRandom random) {
    if (SubsetSearch.suits(coalition.instance)) {
      coalition.incumbent.offer(new SubsetSearch(coalition.instance).best());
      return true;
    }
    Budget warmUp = new Budget(Limit.iterations(WARM_UP_MOVES), startNanos, 0, budget::spent);
    searchByDefault(warmUp, random);
    return coalition.instance.problem.hasAssistants()
        ? RouteEnumeration.run(coalition, budget)
        : new BranchAndBound(coalition, budget).run();
  }

  /** Whether one plan of a problem ranks above another, as far as their summaries tell. */
  public static boolean beats(Plan.Summary one, Plan.Summary other) {
    return scoreOf(one).beats(scoreOf(other));
  }

  private static Score scoreOf(Plan.Summary plan) {
    return new Figures(
            plan.orders() - plan.served(),
            plan.vehicles(),
            plan.distance(),
            plan.time(),
            plan.makespan(),
            plan.tardiness(),
            plan.cost(),
            -Objects.requireNonNullElse(plan.profit(), 0.0) - plan.cost(),
            0,
            plan.missedPriorities())
        .score(plan.objective());
  }

  /** Makes {@link #solve} return soon, with the best plan so far. */
  public void cancel() {
    cancelled = true;
  }

  /** The best plan so far; before the first is found, one that serves nothing. */
  public Plan best() {
    boolean optimal = proved;
    return plans.describe(coalition.incumbent.front(), optimal);
  }

  /** The figures of {@link #best}, which are cheaper to have. */
  public Plan.Summary summary() {
    boolean optimal = proved;
    return plans.summary(Incumbent.balanced(coalition.incumbent.front()).figures(), optimal);
  }

  /**
   * Offers routes from elsewhere, by vehicle id. They are checked against every rule and timed
   * anew. The search goes on from them if they are better than its own.
   *
   * @return whether they were sound and an improvement
   */
  public boolean adopt(Map<String, List<StopId>> sequences) {
    return offer(plans.time(sequences, Map.of()));
  }

  /** Likewise for the routes of a plan, with their flights and the nodes that it has chosen. */
  public boolean adopt(Plan plan) {
    return offer(plans.time(plan));
  }

  private boolean offer(@Nullable Timetable timetable) {
    return timetable != null && coalition.incumbent.offer(timetable);
  }

  /** The weights that a CBM-pop agent of this run last offered to others; empty if none has. */
  public List<Double> weights() {
    Coalition.Advice advice = coalition.ownAdvice;
    return advice == null ? List.of() : Arrays.stream(advice.weights).boxed().toList();
  }

  /**
   * Has this run's CBM-pop agents imitate the {@link #weights} of another run.
   *
   * @return whether the numbers were such weights
   */
  public boolean imitate(List<Double> weights) {
    double[] values = weights.stream().mapToDouble(Double::doubleValue).toArray();
    boolean sound =
        values.length == DecisionWeights.SIZE
            && Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value));
    if (sound) {
      coalition.advice = new Coalition.Advice(null, values);
    }
    return sound;
  }
}
