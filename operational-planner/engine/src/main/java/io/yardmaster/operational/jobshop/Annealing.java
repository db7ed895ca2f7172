package io.yardmaster.operational.jobshop;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;

/**
 * One thread's search. Each step takes a few jobs out and puts them back one by one; simulated
 * annealing decides whether to keep the result. It cools in rounds of growing length, so it needs
 * no time limit in advance and has a good schedule whenever it is stopped.
 */
final class Annealing {
  // Temperatures are in mean durations of an operation.
  private static final double HOT = 0.55;
  private static final double COLD = 0.15;

  /** How often, on average, an insertion overlooks a place of its best choice. */
  private static final double BLINKS = 0.2;

  private static final double NEIGHBOUR_RATE = 0.25;
  private static final int MOST_REMOVED = 4;
  private static final int FIRST_ROUND_STEPS = 2000;
  private static final double ROUND_GROWTH = 1.3;

  private final Events events;
  private final Incumbent incumbent;
  private final SplittableRandom random;
  private final PassingOrders current;
  private final PassingOrders candidate;
  private final JobInsertion insertion;
  private final int[] removed = new int[MOST_REMOVED];
  private long makespan;

  Annealing(Events events, boolean allowSwap, Incumbent incumbent, SplittableRandom random) {
    this.events = events;
    this.incumbent = incumbent;
    this.random = random;
    current = new PassingOrders(events);
    candidate = new PassingOrders(events);
    insertion = new JobInsertion(events, candidate, allowSwap, random);
  }

  void run(BooleanSupplier stop) {
    construct(stop);
    double meanDuration =
        (double) LongStream.of(events.duration).sum() / (events.none - events.jobs);
    for (double steps = FIRST_ROUND_STEPS; ; steps *= ROUND_GROWTH) {
      double cooling = Math.pow(COLD / HOT, 1 / steps);
      for (double heat = HOT; heat > COLD; heat *= cooling) {
        if (incumbent.isOptimal() || stop.getAsBoolean()) {
          return;
        }
        step(heat * meanDuration);
      }
    }
  }

  private void construct(BooleanSupplier stop) {
    for (int job = 0; job < events.jobs; job++) {
      if (stop.getAsBoolean()
          || insertion.insert(job, Integer.MAX_VALUE, Long.MAX_VALUE, 0) == Long.MAX_VALUE) {
        insertion.append(job);
      }
    }
    accept(new EventGraph(events).evaluate(candidate));
  }

  private void step(double temperature) {
    // Drawing the limit first lets the insertions prune by it.
    long limit = makespan + 1 - (long) (temperature * Math.log(1 - random.nextDouble()));
    candidate.copyFrom(current);
    int count = ruin();
    long reached = 0;
    for (int left = count; left > 0 && reached < limit; left--) {
      int pick = random.nextInt(left);
      int job = removed[pick];
      reached =
          insertion.insert(
              job,
              startNear(job, removed[random.nextInt(count)]),
              limit,
              BLINKS / events.operations(job));
      removed[pick] = removed[left - 1];
      removed[left - 1] = job;
    }
    if (reached < limit) {
      accept(reached);
    }
  }

  /** Where a job would start on its first machine, were it to take over from another. */
  private int startNear(int job, int other) {
    int otherStart = events.first[other];
    return current.placeOf(otherStart)
        * current.count(events.machine[events.first[job]])
        / current.count(events.machine[otherStart]);
  }

  /** Removes jobs that follow one another on a machine, mixed with others, and counts them. */
  private int ruin() {
    int count = Math.min(events.jobs, 2 + random.nextInt(MOST_REMOVED - 1));
    int machine = random.nextInt(events.machines);
    int place = random.nextInt(candidate.count(machine) + 1);
    for (int index = 0; index < count; index++) {
      int job = random.nextInt(events.jobs);
      if (place < candidate.count(machine) && random.nextDouble() < NEIGHBOUR_RATE) {
        job = events.job[candidate.taken(machine, place)];
      }
      while (!candidate.holds(job)) {
        job = random.nextInt(events.jobs);
      }
      candidate.remove(job);
      removed[index] = job;
    }
    return count;
  }

  private void accept(long reached) {
    current.copyFrom(candidate);
    makespan = reached;
    incumbent.offer(current, makespan);
  }
}
