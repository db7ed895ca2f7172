package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.tactical.routing.StopTable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Simulated annealing on some of the tours, from their present state. It never leaves them worse.
 * Annealers that work on different tours can run side by side. Allocates nothing once warm.
 */
final class Annealer {
  private final double START_HEAT = Double.parseDouble(System.getProperty("t0", "0.012"));
  private final double END_HEAT = Double.parseDouble(System.getProperty("t0", "0.012"));
  private final int FAR_SHARE = Integer.getInteger("far", 8);
  private static final int STEPS = 16;
 private final double QT = Double.parseDouble(System.getProperty("qt", "0.06"));
 private final int SMART = Integer.getInteger("smart", 10);
 private final boolean MELT = Integer.getInteger("melt", 1) > 0;
 private final double TP = Double.parseDouble(System.getProperty("tp", "1"));
  private static final double[] EXPONENTIAL = new double[1024];

  static {
    Arrays.setAll(EXPONENTIAL, index -> -StrictMath.log((index + 0.5) / EXPONENTIAL.length));
  }

  private final Workload work;
  private final Tour[] tours;
  private final Neighbours neighbours;
  private final BlockMoves blocks;
  private final OrderMoves orders;
  private final SplittableRandom random;
  private final boolean interleaves;
  private int[] movable = new int[64];
  private int movableCount;
  private int[] saved = new int[64];
  private int[] restored = new int[64];
  private boolean hasRoomForTwo;

  Annealer(Workload work, Tour[] tours, SiteGraph graph, boolean interleaves, long seed) {
    this.work = work;
    this.tours = tours;
    this.interleaves = interleaves;
    neighbours = new Neighbours(work, graph);
    blocks = new BlockMoves(work, tours);
    orders = new OrderMoves(work, tours);
    random = new SplittableRandom(seed);
  }

  /**
   * Tries about this many moves.
   *
   * @param legSeconds the length of a typical leg, which sets the temperature
   */
  void anneal(
      List<Tour> mine, long moves, double legSeconds, double heatFactor, BooleanSupplier timeIsUp) {
    double before = save(mine);
    if (movableCount == 0 || moves < STEPS) {
      return;
    }
    neighbours.index(mine);
    double ordersPerTour = Math.max(1, (double) movableCount / mine.size());
    double scale =
        heatFactor
            * legSeconds
            * Math.pow(ordersPerTour, TP);
    long perStep = moves / STEPS / (hasRoomForTwo ? 2 : 1);
    for (int step = 0; step < STEPS && !timeIsUp.getAsBoolean(); step++) {
      double heat = START_HEAT * StrictMath.pow(END_HEAT / START_HEAT, step / (STEPS - 2.0));
      boolean melt = MELT && ordersPerTour > 3;
 if (!melt) heat = QT * StrictMath.pow(0.1, step / (STEPS - 2.0)) / Math.sqrt(ordersPerTour);
 double temperature = step == STEPS - 1 && !melt ? 0 : scale * heat;
      for (long move = 0; move < perStep; move++) {
        tryMove(temperature);
      }
    }
    double after = 0;
    for (Tour tour : mine) {
      after += tour.cost();
    }
    if (after > before - 1e-6 && !(MELT && ordersPerTour > 3)) {
      restore(mine);
    }
  }

  private void tryMove(double temperature) {
    long dice = random.nextLong();
    int stop = movable[(int) (((dice >>> 40) * movableCount) >>> 24)];
    double threshold = temperature * EXPONENTIAL[(int) dice & 1023] - 1e-9;
    int choice = (int) (dice >>> 10) & 15;
    int variant = (int) (dice >>> 14) & 0xFFFF;
    int chance = random.nextInt() >>> 1;
    int place =
        (dice >>> 30 & 63) < FAR_SHARE ? neighbours.any(chance) : neighbours.near(stop, chance);
    Tour from = tours[work.vehicleOf[stop]];
    Tour to = tours[place < 0 ? ~place : work.vehicleOf[place]];
    int after = place < 0 ? 0 : work.positionOf[place];
    if (hasRoomForTwo && (variant & 0x7000) != 0) {
      tryOrderMove(from, stop, to, after, choice, variant, threshold);
      return;
    }
    int cut = from.previousCut(work.positionOf[stop] - 1);
    if (cut < 0) {
      return;
    }
    int toCut = to.nextCut(after);
    if ((variant >> 8 & 15) < SMART) {
      blocks.trySwapToBestEnds(from, cut, to, toCut, chance, threshold);
      return;
    }
    int end = BlockMoves.skipBlocks(from, cut, runLength(variant));
    int toEnd = toCut;
    if (choice >= 13 && from.vehicle != to.vehicle) {
      end = from.size;
      toEnd = to.size;
    } else if (choice >= 13) {
      // Within a tour, a long run changes places with the one before or after it.
      end = BlockMoves.skipBlocks(from, cut, 1 + (variant & 15));
    } else if (choice >= 6) {
      toEnd = BlockMoves.skipBlocks(to, toCut, runLength(variant >> 4));
    }
    blocks.trySwap(from, cut, end, to, toCut, toEnd, threshold);
  }

  /** One block half of the time, and seldom up to eight. */
  private static int runLength(int bits) {
    return (int) (0x8654332211111111L >>> (4 * (bits & 15))) & 15;
  }

  private void tryOrderMove(
      Tour from, int stop, Tour to, int after, int choice, int variant, double threshold) {
    if (choice < 3 || !isOpenFirstStop(stop)) {
      int shifted = (variant & 8) == 0 ? stop : stop | 1;
      orders.tryShift(from, shifted, work.positionOf[shifted] + (variant & 7) - 4, threshold);
    } else if (choice < 9 || from.vehicle == to.vehicle) {
      orders.tryRelocate(from, stop, to, Math.max(0, after - (variant & 1)), threshold);
    } else {
      int position = Math.min(to.size, after + (variant & 1));
      int other = position == 0 ? -1 : work.firstStopOf(StopTable.slotOf(to.stops[position]));
      if (other >= 0 && work.vehicleOf[other] == to.vehicle) {
        orders.tryExchange(from, stop, to, other, after, threshold);
      }
    }
  }

  private boolean isOpenFirstStop(int stop) {
    return StopTable.isPickup(stop) || work.id(stop).kind() == StopKind.VISIT;
  }

  /** Remembers the tours, lists the first stop of each of their orders, and returns their cost. */
  private double save(List<Tour> mine) {
    double cost = 0;
    int length = 0;
    movableCount = 0;
    hasRoomForTwo = false;
    for (Tour tour : mine) {
      cost += tour.cost();
      if (length + tour.size + 1 > saved.length) {
        saved = Arrays.copyOf(saved, 2 * (length + tour.size + 1));
        movable = Arrays.copyOf(movable, saved.length);
        restored = new int[saved.length];
      }
      saved[length++] = tour.size;
      for (int position = 1; position <= tour.size; position++) {
        int stop = tour.stops[position];
        saved[length++] = stop;
        boolean sharesRoom = -2 * work.stops.loadChange(stop | 1) <= tour.spec.capacity();
        hasRoomForTwo |= interleaves && (sharesRoom || tour.aboard[position] > 1);
        if (isOpenFirstStop(stop) || (work.vehicleOf[stop ^ 1] < 0 && tour.aboard[0] > 1)) {
          movable[movableCount++] = stop;
        }
      }
    }
    return cost;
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
