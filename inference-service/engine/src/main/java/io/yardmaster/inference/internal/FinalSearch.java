package io.yardmaster.inference.internal;

import io.yardmaster.model.batch.Plan;
import io.yardmaster.tactical.batch.Draft;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The brief local search with which {@code neural} ends: the default solver's moves, from the
 * network's plan. It counts moves and not time, so a problem always gets the same plan.
 */
public final class FinalSearch {
  private static final int MOVES_PER_ORDER = 10;

  /** Moves in a tiny problem cost next to nothing. */
  private static final int LEAST_MOVES = 100;

  // A move takes about twice as long with this many routes, or with routes of this many orders.
  private static final double MANY_ROUTES = 10;
  private static final double LONG_ROUTE = 25;

  /** An order that fits nowhere is tried at every pair of places. So many double a move's time. */
  private static final double MANY_PAIRS = 400;

  /** Shortened routes have room again, and a move tries only a few orders that were left out. */
  private static final int LEFT_OUT_PER_MOVE = 6;

  private FinalSearch() {}

  /** Improves the best of some drafts, of which there must be one. */
  public static Plan run(DraftingBoard board, List<Draft> drafts, BooleanSupplier stop) {
    return board.finish(drafts, moves(board, drafts.get(0)), stop);
  }

  /** Fewer where each is dear, so that the search takes about as long as the network did. */
  private static long moves(DraftingBoard board, Draft draft) {
    int routes = 0;
    int served = 0;
    double pairs = 0;
    for (int vehicle = 0; vehicle < board.vehicleCount(); vehicle++) {
      int held = draft.orderCount(vehicle);
      routes += held > 0 ? 1 : 0;
      served += held;
      pairs += (double) held * held;
    }
    int orders = board.orders().length;
    int leftOut = orders - served;
    double dearness = 1 + routes / MANY_ROUTES + pairs / Math.max(1, served) / LONG_ROUTE;
    if (leftOut > 0) {
      dearness += pairs / MANY_PAIRS;
    }
    long usual = (long) ((LEAST_MOVES + MOVES_PER_ORDER * orders) / dearness);
    return usual + Math.min(leftOut, served) / LEFT_OUT_PER_MOVE;
  }
}
