package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Simulated annealing on some of the tours, from their present state. Annealers that work on
 * different tours can run side by side. Allocates nothing once warm.
 *
 * <p>Long tours stay at one temperature from round to round. A delay costs more the more orders
 * come after it, so their far ends are molten and their near ends frozen, and each order is cooled
 * slowly as its turn comes. Short tours are quenched within the round, and never left worse.
 */
final class Annealer {
  private static final double LONG_TOUR_ORDERS = 3;
  private static final double STEADY_HEAT = 0.016;
  private static final double QUENCH_START_HEAT = 0.06;
  private static final double QUENCH_RANGE = 0.1;
  private static final int STEPS = 16;
  // The first stops are acted on at once, so a round ends by taking the noise out of them.
  private static final int COLD_STEPS = 3;
  private static final double[] EXPONENTIAL = new double[1024];

  static {
    Arrays.setAll(EXPONENTIAL, index -> -StrictMath.log((index + 0.5) / EXPONENTIAL.length));
  }

  private final MoveChooser moves;
  private final SplittableRandom random;
  private final boolean interleaves;
  // Each tour's size, followed by its stops.
  private int[] saved = new int[64];
  private int[] restored = new int[64];

  Annealer(Workload work, Tour[] tours, SiteGraph graph, boolean interleaves, long seed) {
    this.interleaves = interleaves;
    random = new SplittableRandom(seed);
    moves = new MoveChooser(work, tours, graph, random);
  }

  /**
   * Tries about this many moves.
   *
   * @param scale seconds that the temperature is a share of, such as a typical trip's
   */
  void anneal(List<Tour> mine, long budget, double scale, BooleanSupplier timeIsUp) {
    int orders = budget < STEPS ? 0 : moves.focusOn(mine, interleaves, budget);
    if (orders == 0) {
      return;
    }
    double ordersPerTour = Math.max(1, (double) orders / mine.size());
    long perStep = Math.max(1, budget / STEPS / moves.weight());
    if (ordersPerTour > LONG_TOUR_ORDERS) {
      for (int step = 0; step < STEPS && !timeIsUp.getAsBoolean(); step++) {
        run(perStep, step < STEPS - COLD_STEPS ? STEADY_HEAT * scale * ordersPerTour : 0);
      }
      return;
    }
    double before = cost(mine);
    save(mine);
    double temperature = QUENCH_START_HEAT * scale * Math.sqrt(ordersPerTour);
    double cooling = StrictMath.pow(QUENCH_RANGE, 1.0 / (STEPS - 2));
    for (int step = 0; step < STEPS && !timeIsUp.getAsBoolean(); step++) {
      run(perStep, step == STEPS - 1 ? 0 : temperature);
      temperature *= cooling;
    }
    if (cost(mine) > before - 1e-6) {
      restore(mine);
    }
  }

  private void run(long count, double temperature) {
    for (long move = 0; move < count; move++) {
      moves.tryOne(temperature * EXPONENTIAL[random.nextInt() & (EXPONENTIAL.length - 1)] - 1e-9);
    }
  }

  private static double cost(List<Tour> tours) {
    double cost = 0;
    for (Tour tour : tours) {
      cost += tour.cost();
    }
    return cost;
  }

  private void save(List<Tour> mine) {
    int length = 0;
    for (Tour tour : mine) {
      if (length + tour.size + 1 > saved.length) {
        saved = Arrays.copyOf(saved, 2 * (length + tour.size + 1));
        restored = new int[saved.length];
      }
      saved[length++] = tour.size;
      System.arraycopy(tour.stops, 1, saved, length, tour.size);
      length += tour.size;
    }
  }

  private void restore(List<Tour> mine) {
    int at = 0;
    for (Tour tour : mine) {
      int size = saved[at++];
      System.arraycopy(saved, at, restored, 0, size);
      tour.replaceFrom(1, restored, size);
      at += size;
    }
  }
}
