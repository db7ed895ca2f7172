package io.yardmaster.benchmarks.learned;

import static java.util.Objects.requireNonNull;

import io.yardmaster.inference.internal.FinalSearch;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.tactical.batch.Draft;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The classic yardstick for assignment without search: the order that would lose most by missing
 * its best vehicle goes first. Its routes are sequenced just as the networks' are.
 */
final class RegretInsertion {
  /** An order's two best vehicles; -1 for none. */
  private static final class Bids {
    int best = -1;
    int second = -1;
    double bestPrice = Double.POSITIVE_INFINITY;
    double secondPrice = Double.POSITIVE_INFINITY;

    void note(int vehicle, double price) {
      if (price < bestPrice) {
        second = best;
        secondPrice = bestPrice;
        best = vehicle;
        bestPrice = price;
      } else if (price < secondPrice) {
        second = vehicle;
        secondPrice = price;
      }
    }

    double regret() {
      return best < 0 ? Double.NEGATIVE_INFINITY : secondPrice - bestPrice;
    }
  }

  private final DraftingBoard board;
  private Draft draft;

  private RegretInsertion(Problem problem) {
    board = new DraftingBoard(problem);
    draft = board.empty();
  }

  /** The problem must have no precedence. */
  static Plan solve(Problem problem) {
    RegretInsertion insertion = new RegretInsertion(problem);
    return insertion.board.finish(List.of(insertion.run()));
  }

  /** Ends with the same search as {@code neural}. */
  static Plan solveAndSearch(Problem problem) {
    RegretInsertion insertion = new RegretInsertion(problem);
    return FinalSearch.run(insertion.board, List.of(insertion.run()), () -> false);
  }

  private Draft run() {
    Map<Integer, Bids> open = new LinkedHashMap<>();
    Arrays.stream(board.orders()).forEach(order -> open.put(order, bidsFor(order)));
    while (!open.isEmpty()) {
      int order =
          Collections.max(
                  open.entrySet(), Comparator.comparingDouble(entry -> entry.getValue().regret()))
              .getKey();
      int vehicle = requireNonNull(open.remove(order)).best;
      if (vehicle >= 0) {
        draft = Objects.requireNonNullElse(draft.with(vehicle, order), draft);
        open.replaceAll((other, bids) -> afterChangeOf(vehicle, other, bids));
      }
    }
    return draft;
  }

  private Bids afterChangeOf(int vehicle, int order, Bids bids) {
    if (bids.best == vehicle || bids.second == vehicle) {
      return bidsFor(order);
    }
    bids.note(vehicle, price(board, draft, vehicle, order));
    return bids;
  }

  private Bids bidsFor(int order) {
    Bids bids = new Bids();
    for (int vehicle = 0; vehicle < board.vehicleCount(); vehicle++) {
      bids.note(vehicle, price(board, draft, vehicle, order));
    }
    return bids;
  }

  /**
   * For makespan it is the rise in the sum of the squares of the routes' ends, which evens them.
   */
  static double price(DraftingBoard board, Draft draft, int vehicle, int order) {
    double added = draft.price(vehicle, order);
    if (!board.watchesMakespan()) {
      return added;
    }
    added += board.workSeconds(vehicle, order);
    return added * (added + 2 * draft.end(vehicle));
  }
}
