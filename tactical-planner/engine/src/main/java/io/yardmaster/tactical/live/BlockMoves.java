package io.yardmaster.tactical.live;

/**
 * Moves that cut tours only where nothing is aboard, so that no order is torn apart: move a run of
 * orders, swap two runs, or exchange two tails. A block is the stops between two such cuts.
 */
final class BlockMoves {
  private static final int ENDS_COMPARED = 8;
  private static final double NOISE_SHARE = 0.5;

  private final Workload work;
  private final Splice one;
  private final Splice other;

  BlockMoves(Workload work, Tour[] tours) {
    this.work = work;
    one = new Splice(work, tours);
    other = new Splice(work, tours);
  }

  /**
   * Swaps the stops after {@code cut} up to {@code end} with those after {@code toCut} up to {@code
   * toEnd}, which may be none, if that adds less than the threshold to the cost.
   */
  void trySwap(Tour from, int cut, int end, Tour to, int toCut, int toEnd, double threshold) {
    if (from.vehicle != to.vehicle) {
      double limit = from.cost() + to.cost() + threshold;
      one.begin(to, toCut).add(from, cut + 1, end).add(to, toEnd + 1, to.size);
      other.begin(from, cut).add(to, toCut + 1, toEnd).add(from, end + 1, from.size);
      if (one.cost() + other.cost() < limit) {
        one.applyWith(other);
      }
    } else if (end <= toCut) {
      trySwapWithin(from, cut, end, toCut, toEnd, threshold);
    } else if (toEnd <= cut) {
      trySwapWithin(from, toCut, toEnd, cut, end, threshold);
    }
  }

  /**
   * As {@link #trySwap}, for the two runs of about equal length whose far ends join up best. Nearly
   * all other lengths would add a long empty drive.
   *
   * @param dice chooses among ends that are about as good
   */
  void trySwapToBestEnds(Tour from, int cut, Tour to, int toCut, int dice, double threshold) {
    boolean same = from.vehicle == to.vehicle;
    int limit = same && cut < toCut ? toCut : from.size;
    int toLimit = same && toCut <= cut ? cut : to.size;
    double noiseScale = NOISE_SHARE * work.tripSeconds / 256;
    double least = Double.POSITIVE_INFINITY;
    int end = from.nextCut(cut + 1);
    int toEnd = (dice & 1) == 0 && toCut < toLimit ? to.nextCut(toCut + 1) : toCut;
    int bestEnd = end;
    int bestToEnd = toEnd;
    int noise = dice;
    for (int tried = 0; tried < ENDS_COMPARED && end <= limit && toEnd <= toLimit; tried++) {
      noise = noise * 0x2C9277B5 + 0x2B1;
      double added =
          rejoin(from, end, to, toEnd) + rejoin(to, toEnd, from, end) + (noise >>> 24) * noiseScale;
      if (added < least) {
        least = added;
        bestEnd = end;
        bestToEnd = toEnd;
      }
      // The two runs grow in turn.
      if ((tried & 1) == 0) {
        toEnd = to.nextCut(toEnd + 1);
      } else {
        end = from.nextCut(end + 1);
      }
    }
    trySwap(from, cut, bestEnd, to, toCut, bestToEnd, threshold);
  }

  /** The driving added if a tour's stops after a position followed another tour's stop instead. */
  private double rejoin(Tour tour, int position, Tour source, int sourcePosition) {
    return position == tour.size
        ? 0
        : work.pace
                * work.legs.toStop(
                    tour.vehicle, source.nodes[sourcePosition], tour.stops[position + 1])
            - tour.driving[position + 1];
  }

  private void trySwapWithin(
      Tour tour, int cut, int end, int laterCut, int laterEnd, double threshold) {
    if (end == laterCut && (cut == end || laterCut == laterEnd)) {
      return;
    }
    one.begin(tour, cut)
        .add(tour, laterCut + 1, laterEnd)
        .add(tour, end + 1, laterCut)
        .add(tour, cut + 1, end)
        .add(tour, laterEnd + 1, tour.size);
    if (one.cost() < tour.cost() + threshold) {
      one.apply();
    }
  }
}
