package io.yardmaster.tactical.batch.assisted;

import io.yardmaster.tactical.batch.problem.Instance;
import io.yardmaster.tactical.batch.problem.VehicleType;
import io.yardmaster.tactical.batch.search.Budget;
import io.yardmaster.tactical.batch.search.Coalition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The branch-and-price method of Zhou, Di and Xing (2021), for several vehicles with assistants.
 *
 * <p>Each node of the tree solves a {@link MasterProblem} on the routes known so far, and prices
 * new ones that are built on random selections of the orders. It then branches on the route with
 * the largest fractional weight: first it is used, and then forbidden. Pricing is a heuristic, so
 * the bounds are too, and the result is not proved best.
 */
public final class BranchAndPrice {
  private static final int MAX_NODES = 200;
  private static final int ROUNDS_AT_ROOT = 20;
  private static final int ROUNDS_AT_NODE = 3;
  private static final int SELECTIONS_PER_ROUND = 40;

  /** Routes are built with each of so many even steps of the endurance. */
  private static final int ENDURANCE_STEPS = 10;

  private static final double EPSILON = 1e-6;

  private final Coalition coalition;
  private final Instance instance;
  private final Budget budget;
  private final SplittableRandom random;
  private final RouteBuilder builder;

  /** Every column so far. One that is forbidden is thus never priced anew. */
  private final Set<Column> known = new HashSet<>();

  private final List<Column> fixed = new ArrayList<>();
  private final BitSet taken = new BitSet();
  private final int[] vehiclesLeft;
  private int nodes;

  BranchAndPrice(Coalition coalition, Budget budget, SplittableRandom random, boolean byDensity) {
    this.coalition = coalition;
    this.budget = budget;
    this.random = random;
    instance = coalition.instance;
    builder = new RouteBuilder(coalition, budget, byDensity);
    vehiclesLeft = RouteBuilder.fleetOf(instance);
  }

  public static void run(Coalition coalition, Budget budget, SplittableRandom random) {
    new BranchAndPrice(coalition, budget, random, true).run();
  }

  void run() {
    search(new ArrayList<>());
  }

  /** Explores below the routes that are fixed; each turn of the loop is a node. */
  private void search(List<Column> columns) {
    seed(columns);
    while (nodes++ < MAX_NODES && !servesAll() && budget.step()) {
      MasterProblem master = generateColumns(columns, nodes == 1 ? ROUNDS_AT_ROOT : ROUNDS_AT_NODE);
      List<Integer> ranking =
          IntStream.range(0, master.weights.length)
              .boxed()
              .sorted(Comparator.comparingDouble(index -> -master.weights[index]))
              .toList();
      round(ranking.stream().map(columns::get).toList());
      Optional<Integer> fractional =
          ranking.stream()
              .filter(
                  index -> master.weights[index] < 1 - EPSILON && master.weights[index] > EPSILON)
              .findFirst();
      if (fractional.isEmpty() || taken.cardinality() + master.value < served() + 1 - EPSILON) {
        return;
      }
      Column chosen = columns.remove((int) fractional.get());
      fix(chosen);
      search(
          new ArrayList<>(
              columns.stream().filter(column -> fits(column, taken, vehiclesLeft)).toList()));
      release(chosen);
    }
  }

  private int served() {
    return instance.orderCount - coalition.incumbent.best().figures().missing();
  }

  private boolean servesAll() {
    return served() == coalition.obstacles.candidates().length;
  }

  private void fix(Column column) {
    fixed.add(column);
    taken.or(column.orders);
    vehiclesLeft[column.type.index]--;
  }

  private void release(Column column) {
    fixed.remove(column);
    taken.andNot(column.orders);
    vehiclesLeft[column.type.index]++;
  }

  private static boolean fits(Column column, BitSet taken, int[] vehiclesLeft) {
    return vehiclesLeft[column.type.index] > 0 && !column.orders.intersects(taken);
  }

  /** Starts from greedy plans, one for each step of the endurance. The first is always made. */
  private void seed(List<Column> columns) {
    for (int step = ENDURANCE_STEPS; step > 0; step--) {
      List<Column> plan = builder.buildAll(vehiclesLeft, taken, (double) step / ENDURANCE_STEPS);
      plan.stream().filter(known::add).forEach(columns::add);
      round(plan);
      if (budget.spent()) {
        return;
      }
    }
  }

  /** Offers the plan of the fixed routes and, in this sequence, each of these that still fits. */
  private void round(List<Column> ranked) {
    List<Column> plan = new ArrayList<>(fixed);
    BitSet served = (BitSet) taken.clone();
    int[] left = vehiclesLeft.clone();
    for (Column column : ranked) {
      if (fits(column, served, left)) {
        plan.add(column);
        served.or(column.orders);
        left[column.type.index]--;
      }
    }
    Column.offer(coalition, plan);
  }

  /** The result's weights are those of the first columns; any later ones came too late for it. */
  private MasterProblem generateColumns(List<Column> columns, int rounds) {
    MasterProblem master =
        new MasterProblem(columns, instance.orderCount, vehiclesLeft, budget.secondsLeft());
    for (int round = 0; round < rounds && price(master, columns) && !budget.spent(); round++) {
      master = new MasterProblem(columns, instance.orderCount, vehiclesLeft, budget.secondsLeft());
    }
    return master;
  }

  /** Adds the new routes that would raise the master's value, and says whether there were any. */
  private boolean price(MasterProblem master, List<Column> columns) {
    List<VehicleType> types =
        instance.types.stream().filter(type -> vehiclesLeft[type.index] > 0).toList();
    double[] chances = chancesOfSelection(columns);
    int before = columns.size();
    for (int draw = 0; draw < SELECTIONS_PER_ROUND && !types.isEmpty() && !budget.spent(); draw++) {
      Column column =
          builder.build(
              types.get(random.nextInt(types.size())),
              order -> random.nextDouble() < chances[order],
              (1.0 + random.nextInt(ENDURANCE_STEPS)) / ENDURANCE_STEPS);
      if (column.served > 0 && master.reducedProfit(column) > EPSILON && known.add(column)) {
        columns.add(column);
      }
    }
    return columns.size() > before;
  }

  /**
   * Algorithm 4: an order is the likelier to be selected, the fewer routes serve it. Of those that
   * none serves, one is selected on average.
   */
  private double[] chancesOfSelection(List<Column> columns) {
    int[] routes = new int[instance.orderCount];
    columns.forEach(column -> column.orders.stream().forEach(order -> routes[order]++));
    int[] open =
        Arrays.stream(coalition.obstacles.candidates())
            .filter(order -> !taken.get(order))
            .toArray();
    long unexplored = Arrays.stream(open).filter(order -> routes[order] == 0).count();
    double[] chances = new double[routes.length];
    for (int order : open) {
      chances[order] =
          routes[order] == 0 ? 1.0 / unexplored : 1 - (double) routes[order] / columns.size();
    }
    return chances;
  }
}
