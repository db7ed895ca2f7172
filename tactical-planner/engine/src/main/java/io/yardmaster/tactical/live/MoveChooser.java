package io.yardmaster.tactical.live;

import io.yardmaster.model.graph.SiteGraph;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Draws one random move between a stop and a place near it, and has it tried. */
final class MoveChooser {
  private static final int FAR_PLACES_IN_64 = 8;

  private final Workload work;
  private final Tour[] tours;
  private final Neighbours neighbours;
  private final BlockMoves blocks;
  private final OrderMoves orders;
  private final SplittableRandom random;
  private int[] movable = new int[64];
  private int movableCount;
  private boolean hasRoomForTwo;
  // Random bits, handed out a few at a time.
  private long dice;

  MoveChooser(Workload work, Tour[] tours, SiteGraph graph, SplittableRandom random) {
    this.work = work;
    this.tours = tours;
    this.random = random;
    neighbours = new Neighbours(work, graph);
    blocks = new BlockMoves(work, tours);
    orders = new OrderMoves(work, tours);
  }

  /** Confines the moves to these tours, and returns how many orders they can move. */
  int focusOn(List<Tour> mine, boolean interleaves, long moves) {
    movableCount = 0;
    hasRoomForTwo = false;
    for (Tour tour : mine) {
      if (movableCount + tour.size > movable.length) {
        movable = Arrays.copyOf(movable, 2 * (movableCount + tour.size));
      }
      for (int position = 1; position <= tour.size; position++) {
        int stop = tour.stops[position];
        boolean sharesRoom =
            2 * work.roomChanges[work.stops.first(work.stops.slot(stop))] <= tour.spec.capacity();
        hasRoomForTwo |= interleaves && (sharesRoom || tour.aboard[position] > 1);
        boolean isAboard = !beginsOrder(stop) && work.vehicleOf[stop - 1] < 0;
        if (beginsOrder(stop) || (isAboard && tour.aboard[0] > 1)) {
          movable[movableCount++] = stop;
        }
      }
    }
    neighbours.index(mine, moves);
    return movableCount;
  }

  /** About how many plain moves one of these takes the time of. */
  int weight() {
    return hasRoomForTwo ? 2 : 1;
  }

  /** Applies the move if it adds less than the threshold to the cost. */
  void tryOne(double threshold) {
    dice = random.nextLong();
    // Of two stops the sooner is taken, since it has fewer rounds left to find its place.
    int one = movable[(int) (((long) roll(16) * movableCount) >>> 16)];
    int other = movable[(int) (((long) roll(16) * movableCount) >>> 16)];
    int stop = work.positionOf[other] < work.positionOf[one] ? other : one;
    int chance = random.nextInt() >>> 1;
    int place = roll(6) < FAR_PLACES_IN_64 ? neighbours.any(chance) : neighbours.near(stop, chance);
    Tour from = tours[work.vehicleOf[stop]];
    Tour to = tours[place < 0 ? ~place : work.vehicleOf[place]];
    int after = place < 0 ? 0 : work.positionOf[place];
    if (hasRoomForTwo && roll(3) > 0) {
      tryOrderMove(from, stop, to, after, threshold);
    } else {
      int cut = from.previousCut(work.positionOf[stop] - 1);
      if (cut >= 0) {
        tryBlockMove(from, cut, to, to.nextCut(after), threshold);
      }
    }
  }

  private void tryBlockMove(Tour from, int cut, Tour to, int toCut, double threshold) {
    int choice = roll(5);
    if (choice < 20) {
      blocks.trySwapToBestEnds(from, cut, to, toCut, roll(16), threshold);
    } else if (choice < 25) {
      blocks.trySwap(from, cut, from.skipBlocks(cut, runLength()), to, toCut, toCut, threshold);
    } else if (choice < 29) {
      int end = from.skipBlocks(cut, runLength());
      blocks.trySwap(from, cut, end, to, toCut, to.skipBlocks(toCut, runLength()), threshold);
    } else if (from.vehicle != to.vehicle) {
      blocks.trySwap(from, cut, from.size, to, toCut, to.size, threshold);
    } else {
      blocks.trySwap(from, cut, from.skipBlocks(cut, 1 + roll(4)), to, toCut, toCut, threshold);
    }
  }

  /** One block half of the time, and seldom up to eight. */
  private int runLength() {
    return roll(1) == 0 ? 1 : 2 + roll(1) + roll(1) * roll(1) * 5;
  }

  private void tryOrderMove(Tour from, int stop, Tour to, int after, double threshold) {
    int choice = roll(4);
    if (choice < 3 || !beginsOrder(stop)) {
      int shifted = sameOrLater(stop);
      orders.tryShift(from, shifted, work.positionOf[shifted] + roll(3) - 4, threshold);
    } else if (choice < 9 || from.vehicle == to.vehicle) {
      orders.tryRelocate(from, work.stops.slot(stop), to, Math.max(0, after - roll(1)), threshold);
    } else {
      int position = Math.min(to.size, after + roll(1));
      int other = position == 0 ? -1 : work.stops.slot(to.stops[position]);
      if (other >= 0 && work.vehicleOf[work.stops.first(other)] == to.vehicle) {
        orders.tryExchange(from, work.stops.slot(stop), to, other, after, threshold);
      }
    }
  }

  private boolean beginsOrder(int stop) {
    return work.stops.isFirst(stop);
  }

  /** The stop itself or any later one of its order, with about the same chance. */
  private int sameOrLater(int stop) {
    int later = work.stops.last(work.stops.slot(stop)) - stop;
    return stop + (later > 1 ? roll(10) % (later + 1) : roll(1) * later);
  }

  private int roll(int bits) {
    int result = (int) dice & ((1 << bits) - 1);
    dice >>>= bits;
    return result;
  }
}
