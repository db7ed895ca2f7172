package io.yardmaster.operational.jobshop;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.jobshop.JobShop;
import io.yardmaster.model.jobshop.JobShopSchedule;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/**
 * Minimises the makespan of a blocking job shop, by removing and reinserting jobs under simulated
 * annealing. It is an anytime heuristic: each thread searches by itself, and the best result wins.
 *
 * @param allowSwap whether a ring of jobs may exchange machines in one instant
 */
public record JobShopSolver(boolean allowSwap, int threads, long seed) {
  public static final int MAX_THREADS = 256;

  public JobShopSolver {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInputException("threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
  }

  /**
   * Searches until {@code stop} holds or the lower bound is met. The schedule is feasible even if
   * {@code stop} holds from the start. On one thread, the same seed and the same answers of {@code
   * stop} give the same schedule.
   *
   * @param stop asked by every thread before each step
   */
  public JobShopSchedule solve(JobShop shop, BooleanSupplier stop) {
    Events events = new Events(shop);
    Incumbent incumbent = new Incumbent(events, shop.lowerBound());
    SplittableRandom seeds = new SplittableRandom(seed);
    List<CompletableFuture<Void>> searches = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      Annealing search = new Annealing(events, allowSwap, incumbent, seeds.split());
      searches.add(
          CompletableFuture.runAsync(
              () -> search.run(stop), task -> new Thread(task, "job-shop").start()));
    }
    searches.forEach(CompletableFuture::join);
    return incumbent.schedule();
  }
}
