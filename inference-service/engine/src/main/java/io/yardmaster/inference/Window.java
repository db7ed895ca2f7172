package io.yardmaster.inference;

import io.yardmaster.tactical.batch.Draft;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The orders and vehicles that one pass of the network looks at: the largest open orders of a
 * draft, and the vehicles that suit them best. A small problem fits in whole.
 *
 * <p>The network takes any number of both. The bound only keeps a large problem's passes cheap.
 */
final class Window {
  static final int MAX_ORDERS = 16;
  static final int MAX_VEHICLES = 32;

  final Draft draft;
  final int[] orders;
  final int[] vehicles;

  /** The orders that have proved to fit on no vehicle. */
  final BitSet givenUp;

  /** How many orders are open, within the window and beyond it. */
  final int openOrders;

  /** A makespan that can hardly be beaten: the draft's own, or the soonest end with some order. */
  final double soonestEnd;

  /** The makespan if all that is left were shared evenly, with no way between orders. */
  final double evenEnd;

  private final DraftingBoard board;

  Window(DraftingBoard board, Yardsticks yardsticks, Draft draft, BitSet givenUpBefore) {
    this.board = board;
    this.draft = draft;
    givenUp = (BitSet) givenUpBefore.clone();
    double latest = 0;
    double total = 0;
    for (int vehicle = 0; vehicle < board.vehicleCount(); vehicle++) {
      latest = Math.max(latest, draft.end(vehicle));
      total += draft.end(vehicle);
    }
    int[] chosen = new int[MAX_ORDERS];
    Shortlist[] shortlists = new Shortlist[MAX_ORDERS];
    int open = 0;
    for (int order : yardsticks.largestFirst) {
      if (givenUp.get(order) || !draft.isOpen(order)) {
        continue;
      }
      if (open < MAX_ORDERS) {
        shortlists[open] = new Shortlist(board, yardsticks, draft, order);
        double soonest = soonestEndWith(order, shortlists[open]);
        if (Double.isInfinite(soonest)) {
          givenUp.set(order);
          continue;
        }
        latest = Math.max(latest, soonest);
        chosen[open] = order;
      }
      open++;
      total += yardsticks.effort[order];
    }
    openOrders = open;
    orders = Arrays.copyOf(chosen, Math.min(open, MAX_ORDERS));
    soonestEnd = latest;
    evenEnd = total / board.vehicleCount();
    vehicles =
        board.vehicleCount() <= MAX_VEHICLES || open == 0
            ? IntStream.range(0, board.vehicleCount()).toArray()
            : favourites(shortlists);
  }

  /** About when the vehicle's route would end with the order; infinite if it has no place there. */
  double endWith(int vehicle, int order) {
    return draft.end(vehicle) + draft.price(vehicle, order) + board.workSeconds(vehicle, order);
  }

  private double soonestEndWith(int order, Shortlist shortlist) {
    double soonest = Double.POSITIVE_INFINITY;
    for (int vehicle : shortlist.vehicles) {
      soonest = Math.min(soonest, endWith(vehicle, order));
    }
    return soonest;
  }

  /** The orders take turns to name their best vehicle that is not named yet. */
  private int[] favourites(Shortlist[] shortlists) {
    int[] named = new int[MAX_VEHICLES];
    boolean[] taken = new boolean[board.vehicleCount()];
    int count = 0;
    for (int turn = 0; turn < MAX_VEHICLES; turn++) {
      int best = shortlists[turn % orders.length].bestBut(taken);
      if (best >= 0) {
        named[count++] = best;
        taken[best] = true;
      }
    }
    return Arrays.copyOf(named, count);
  }
}
