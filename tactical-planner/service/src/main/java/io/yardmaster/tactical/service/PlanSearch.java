package io.yardmaster.tactical.service;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.batch.Limit;
import io.yardmaster.tactical.batch.SolveOptions;
import io.yardmaster.tactical.batch.Solver;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * This replica's share of the work on one plan. The search has threads of its own; every method
 * here is for the one thread that reads the notes.
 */
final class PlanSearch {
  private static final Logger LOG = Logger.getLogger(PlanSearch.class);

  /** Reports go out this often while there is news, and at the heartbeat while there is none. */
  private static final double NEWS_SECONDS = 0.25;

  private static final double HEARTBEAT_SECONDS = 2;

  /** How much of its time a search may wait for a warm start. */
  private static final double WARM_START_SHARE = 0.25;

  private static final double LONGEST_WAIT_SECONDS = 5;

  private final String id;
  private final String replica;
  private final Advice advice;
  private final double deadline;
  private final Thread thread;
  private volatile @Nullable BatchRun run;
  private volatile @Nullable String failure;
  private volatile boolean stopped;
  private boolean searchedToEnd;
  private int adopted;
  private List<Double> lastImitated = List.of();
  private Plan.@Nullable Summary reported;
  private double reportedAt = Double.NEGATIVE_INFINITY;

  /** Starts to search, from the best plan so far if there is one. */
  PlanSearch(
      PlanStatus plan, String replica, int threads, double now, double secondsLeft, Advice advice) {
    this.advice = advice;
    this.replica = replica;
    id = plan.request().id();
    deadline = now + secondsLeft;
    thread = new Thread(() -> search(plan, threads, secondsLeft), "batch-search");
    thread.setDaemon(true);
    thread.start();
  }

  private void search(PlanStatus plan, int threads, double seconds) {
    try {
      PlanNote.Submitted request = plan.request();
      long began = System.nanoTime();
      Problem problem = ProblemFile.parse(request.problem());
      Limit left = Limit.seconds(Math.max(0, seconds - (System.nanoTime() - began) / 1e9));
      // Replicas with one seed would all make the same moves.
      long seed = request.seed() + replica.hashCode();
      Solver solver = Solver.named(request.solver());
      BatchRun own = new BatchRun(problem, new SolveOptions(solver, left, threads, seed));
      if (plan.best() != null) {
        adopt(own, plan.best());
      } else if (solver.isLearned()) {
        own.adopt(advice.require(solver, problem, durationOf(left.amount())));
      } else if (solver == Solver.DEFAULT
          && advice.suits(problem.orders().size())
          && !problem.hasAssistants()
          && !problem.strictPriority()) {
        double wait = Math.min(LONGEST_WAIT_SECONDS, WARM_START_SHARE * left.amount());
        own.adopt(advice.suggest(problem, durationOf(wait)));
      }
      run = own;
      own.solve(() -> stopped);
    } catch (BadInputException fault) {
      failure = fault.getMessage();
    } catch (RuntimeException | OutOfMemoryError fault) {
      LOG.errorf(fault, "The search for plan %s failed", id);
      failure =
          "the search failed with "
              + fault.getClass().getSimpleName()
              + "; see the log of replica "
              + replica;
    }
  }

  private static Duration durationOf(double seconds) {
    return Duration.ofNanos((long) (1e9 * seconds));
  }

  private static boolean adopt(BatchRun run, Plan plan) {
    boolean adopted = run.adopt(plan);
    for (Plan member : plan.front()) {
      adopted |= run.adopt(member);
    }
    return adopted;
  }

  String id() {
    return id;
  }

  /** Takes what is of use in another replica's report. */
  void learnFrom(PlanNote.Searched report) {
    BatchRun own = run;
    if (own == null || !report.id().equals(id) || report.replica().equals(replica)) {
      return;
    }
    if (report.best() != null && adopt(own, report.best())) {
      adopted++;
      LOG.debugf("Plan %s: adopted the plan of replica %s", id, report.replica());
    }
    if (!report.weights().equals(lastImitated) && own.imitate(report.weights())) {
      lastImitated = report.weights();
    }
  }

  void stop() {
    stopped = true;
  }

  boolean hasEnded() {
    return !thread.isAlive();
  }

  /** The report that is due, if any. The last one is repeated, since Kafka may have been away. */
  PlanNote.@Nullable Searched dueReport(double now) {
    BatchRun own = run;
    boolean justEnded = !searchedToEnd && hasEnded();
    searchedToEnd |= justEnded;
    double silence = now - reportedAt;
    if (!justEnded && silence < NEWS_SECONDS) {
      return null;
    }
    Plan.Summary summary = own == null ? null : own.summary();
    if (!justEnded && silence < HEARTBEAT_SECONDS && Objects.equals(summary, reported)) {
      return null;
    }
    reported = summary;
    reportedAt = now;
    // Until a first plan is built, the best serves nothing, and its reasons would mislead.
    Plan best = own != null && (searchedToEnd || own.summary().served() > 0) ? own.best() : null;
    return new PlanNote.Searched(
        id,
        replica,
        Math.max(0, deadline - now),
        searchedToEnd && !stopped,
        adopted,
        own == null ? List.of() : own.weights(),
        best,
        failure);
  }
}
