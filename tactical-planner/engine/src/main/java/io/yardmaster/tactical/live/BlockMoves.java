package io.yardmaster.tactical.live;

/**
 * Moves that cut tours only where nothing is aboard, so that no order is torn apart: move a run of
 * orders, swap two runs, or exchange two tails. A block is the stops between two such cuts.
 */
final class BlockMoves {
  private final Splice one;
  private final Splice other;

  BlockMoves(Workload work, Tour[] tours) {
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
