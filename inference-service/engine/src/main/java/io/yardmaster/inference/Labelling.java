package io.yardmaster.inference;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.batch.Limit;
import io.yardmaster.tactical.batch.SolveOptions;
import io.yardmaster.tactical.batch.Solver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;

/**
 * The first step of {@code inference-service/training/train}: has the solvers label random
 * problems, and writes what the networks are to learn from them.
 */
final class Labelling {
  /** Benchmarks and tests use seeds below this. */
  private static final long FIRST_SEED = 1_000_000_000;

  /** One problem in so many is larger than the exact solver takes. */
  private static final int LARGE_EVERY = 40;

  private static final int[] LARGE_FLEETS = {4, 8, 12, 16, 24, 32, 48};
  private static final int MOVES_PER_ORDER = 150;

  private Labelling() {}

  /** Takes a folder to write to, the number of the first problem, and how many to label. */
  public static void main(String[] arguments) throws IOException {
    long first = Long.parseLong(arguments[1]);
    long count = Long.parseLong(arguments[2]);
    try (Examples examples = new Examples(Path.of(arguments[0]))) {
      for (long number = first; number < first + count; number++) {
        label(number, examples);
        if ((number - first + 1) % 2000 == 0) {
          System.err.printf("Labelled %d of %d problems%n", number - first + 1, count);
        }
      }
    }
  }

  static void label(long number, Examples examples) throws IOException {
    SplittableRandom random = new SplittableRandom(number);
    boolean large = number % LARGE_EVERY == LARGE_EVERY - 1;
    Problem problem = draw(large, FIRST_SEED + number, random);
    Limit limit = Limit.iterations((long) MOVES_PER_ORDER * problem.orders().size());
    Plan plan =
        new BatchRun(problem, SolveOptions.of(large ? Solver.DEFAULT : Solver.EXACT, limit))
            .solve();
    if (plan.unassigned().isEmpty()) {
      examples.add(problem, plan, random);
    }
  }

  /** Wear, capacity and handling vary beyond the paper's, so that other fleets are not strange. */
  private static Problem draw(boolean large, long seed, SplittableRandom random) {
    int vehicles =
        large ? LARGE_FLEETS[random.nextInt(LARGE_FLEETS.length)] : random.nextInt(2, 11);
    int orders =
        large ? random.nextInt(12, 65) : Math.max(random.nextInt(2, 11), random.nextInt(2, 9));
    double handling =
        switch (random.nextInt(4)) {
          case 0 -> OpenField.USUAL_HANDLING_SECONDS;
          case 1 -> random.nextInt(60);
          default -> 0;
        };
    OpenField usual = OpenField.of(vehicles, orders, handling, seed);
    double performance =
        random.nextBoolean() ? usual.leastPerformance() : random.nextDouble(0.5, 1);
    int capacity = random.nextInt(4) > 0 ? usual.mostCapacity() : random.nextInt(1, 4);
    return new OpenField(vehicles, orders, handling, performance, capacity, seed)
        .problem(random.nextInt(5) < 2 ? Objective.TIME : Objective.MAKESPAN);
  }
}
