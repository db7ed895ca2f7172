package io.yardmaster.inference;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.tactical.batch.BatchRun;
import io.yardmaster.tactical.batch.DraftingBoard;
import io.yardmaster.tactical.batch.Limit;
import io.yardmaster.tactical.batch.SolveOptions;
import io.yardmaster.tactical.batch.Solver;
import io.yardmaster.tactical.batch.exact.SubsetSearch;
import io.yardmaster.tactical.batch.plan.Timetable;
import io.yardmaster.tactical.batch.problem.Instance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The first step of {@code inference-service/training/train}: has the solvers label random
 * problems, and writes what the networks are to learn from them. So the code that makes inputs for
 * training is the code that makes them in use. A problem that is not served in full is dropped.
 */
final class Labelling {
  /** Benchmarks and tests use seeds below this. */
  private static final long FIRST_SEED = 1_000_000_000;

  /** Few sizes, since the examples of a batch must have one shape. */
  private static final int[] LARGE_FLEETS = {3, 5, 8, 12, 16, 24, 32, 50, 100, 200, 400};

  private static final int FEWEST_LARGE_ORDERS = 12;
  private static final int MOST_LARGE_ORDERS = 1000;

  /** With many more, the batteries would not last. */
  private static final int MOST_ORDERS_PER_VEHICLE = 20;

  private static final int LEAST_MOVES = 4000;
  private static final int MOVES_PER_ORDER = 30;

  /** A large plan is dear, and another way through it is cheap. */
  private static final int WAYS_THROUGH_LARGE = 3;

  private Labelling() {}

  /**
   * Takes a folder, the number of the first problem, and how many small and large ones to label.
   */
  public static void main(String[] arguments) throws IOException {
    long first = Long.parseLong(arguments[1]);
    long small = Long.parseLong(arguments[2]);
    long large = Long.parseLong(arguments[3]);
    try (Records records = new Records(Path.of(arguments[0]))) {
      for (long index = 0; index < small + large; index++) {
        SplittableRandom random = new SplittableRandom(first + index);
        long seed = FIRST_SEED + first + index;
        if (index < small) {
          labelSmall(seed, random, records);
        } else {
          labelLarge(seed, random, records);
        }
        if (index < small ? (index + 1) % 5000 == 0 : (index + 1 - small) % 50 == 0) {
          System.err.printf("Labelled %d of %d problems%n", index + 1, small + large);
        }
      }
    }
  }

  /** By the method of {@code exact}, whose table of all routes DeConNet learns from too. */
  private static void labelSmall(long seed, SplittableRandom random, Records records)
      throws IOException {
    Problem problem =
        draw(random.nextInt(2, Part.SIZE + 1), random.nextInt(1, Part.SIZE + 1), seed, random);
    Instance instance = new Instance(problem);
    SubsetSearch exact = new SubsetSearch(instance);
    Timetable best = exact.best();
    if (best.figures().missing() > 0) {
      return;
    }
    int[] vehicleOf = new int[problem.orders().size()];
    int[][] routes = best.routes();
    for (int vehicle = 0; vehicle < routes.length; vehicle++) {
      for (int stop : routes[vehicle]) {
        vehicleOf[instance.orderOf(stop)] = vehicle;
      }
    }
    DraftingBoard board = new DraftingBoard(problem);
    PlaneExamples.write(records, board, exact, vehicleOf);
    PairExamples.write(records, board, vehicleOf, random);
  }

  private static void labelLarge(long seed, SplittableRandom random, Records records)
      throws IOException {
    // Half have under 60 orders, since the largest take most of the time.
    double share = Math.pow(random.nextDouble(), 1.5);
    double range = (double) MOST_LARGE_ORDERS / FEWEST_LARGE_ORDERS;
    int orders = (int) (FEWEST_LARGE_ORDERS * Math.pow(range, share));
    int vehicles = 0;
    while (vehicles * MOST_ORDERS_PER_VEHICLE < orders) {
      vehicles = LARGE_FLEETS[random.nextInt(LARGE_FLEETS.length)];
    }
    Problem problem = draw(vehicles, orders, seed, random);
    Limit limit = Limit.iterations(LEAST_MOVES + (long) MOVES_PER_ORDER * orders);
    Plan plan = new BatchRun(problem, SolveOptions.of(Solver.DEFAULT, limit)).solve();
    if (plan.unassigned().isEmpty()) {
      DraftingBoard board = new DraftingBoard(problem);
      for (int way = 0; way < WAYS_THROUGH_LARGE; way++) {
        PairExamples.write(records, board, vehiclesOfOrders(problem, plan), random);
      }
    }
  }

  private static int[] vehiclesOfOrders(Problem problem, Plan plan) {
    List<String> fleet = problem.site().vehicles().stream().map(Vehicle::id).toList();
    Map<String, Integer> byId = new HashMap<>();
    for (Plan.VehicleRoute route : plan.routes()) {
      route.stops().forEach(stop -> byId.put(stop.order(), fleet.indexOf(route.vehicle())));
    }
    return problem.orders().stream()
        .mapToInt(order -> requireNonNull(byId.get(order.id())))
        .toArray();
  }

  /** Wear, capacity and handling vary beyond the paper's, so that other fleets are not strange. */
  private static Problem draw(int vehicles, int orders, long seed, SplittableRandom random) {
    double handling =
        switch (random.nextInt(5)) {
          case 0, 1 -> OpenField.USUAL_HANDLING_SECONDS;
          case 2 -> random.nextInt(60);
          default -> 0;
        };
    OpenField usual = OpenField.of(vehicles, orders, handling, seed);
    double performance =
        random.nextInt(4) > 0 ? usual.leastPerformance() : random.nextDouble(0.5, 1);
    int capacity = random.nextInt(6) > 0 ? usual.mostCapacity() : random.nextInt(1, 4);
    return new OpenField(vehicles, orders, handling, performance, capacity, seed)
        .problem(random.nextBoolean() ? Objective.TIME : Objective.MAKESPAN);
  }
}
