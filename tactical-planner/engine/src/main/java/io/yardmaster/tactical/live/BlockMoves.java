package io.yardmaster.tactical.live;

/**
 * Moves that cut tours only where nothing is aboard, so that no order is torn apart: move a run of
 * orders, swap two runs, or exchange two tails. A block is the stops between two such cuts.
 */
final class BlockMoves {
  private final Legs legs;
 private final Splice one;
  private final Splice other;

  BlockMoves(Workload work, Tour[] tours) {
    legs = work.legs;
 one = new Splice(work, tours);
    other = new Splice(work, tours);
  }

  /** The cut that lies this many blocks after another, or the tour's end. */
  static int skipBlocks(Tour tour, int cut, int blocks) {
    int position = cut;
    for (int left = blocks; left > 0 && position < tour.size; left--) {
      position = tour.nextCut(position + 1);
    }
    return position;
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
    int limit = from.vehicle == to.vehicle && cut < toCut ? toCut : from.size;
    int toLimit = from.vehicle == to.vehicle && toCut <= cut ? cut : to.size;
    double least = Double.POSITIVE_INFINITY;
    int bestEnd = cut;
    int bestToEnd = toCut;
    int toEnd = toCut;
    int noise = dice;
    // One run is up to a block ahead of the other, in turn.
    boolean advancesOther = (dice & 1) == 0;
    int end = advancesOther ? cut : from.nextCut(cut + 1);
    toEnd = advancesOther && toCut < toLimit ? to.nextCut(toCut + 1) : toCut;
    for (int tried = 0; tried < REACH; tried++) {
      if (tried > 0 || advancesOther) {
        boolean mine = (tried & 1) == 0 == advancesOther;
        if (mine && end < limit) {
          end = from.nextCut(end + 1);
        } else if (!mine && toEnd < toLimit) {
          toEnd = to.nextCut(toEnd + 1);
        } else {
          break;
        }
      }
      noise = noise * 0x2C9277B5 + 0x2B1;
      double added = rejoin(from, end, to, toEnd) + rejoin(to, toEnd, from, end) + (noise >>> 24) * NOISE / 256;
      if (added < least) {
        least = added;
        bestEnd = end;
        bestToEnd = toEnd;
      }
    }
    if (bestEnd > cut && bestEnd <= limit) {
      trySwap(from, cut, bestEnd, to, toCut, bestToEnd, threshold);
    }
  }

  private final int REACH = Integer.getInteger("reach", 8);
  private final double NOISE = Integer.getInteger("noise", 8);

  /** The driving added if a tour's stops after a position followed another tour's stop instead. */
  private double rejoin(Tour tour, int position, Tour other, int otherPosition) {
    return position == tour.size
        ? 0
        : legs.toStop(tour.vehicle, other.nodes[otherPosition], tour.stops[position + 1])
            - (tour.drivingSums[position + 1] - tour.drivingSums[position]);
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
