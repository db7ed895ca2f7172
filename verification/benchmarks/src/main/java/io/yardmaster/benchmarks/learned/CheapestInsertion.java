package io.yardmaster.benchmarks.learned;

import io.yardmaster.inference.internal.FinalSearch;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.tactical.batch.Draft;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * What {@code neural} would be without its network: the longest orders first, each to the vehicle
 * that {@link RegretInsertion} prices lowest, and then the same search.
 */
final class CheapestInsertion {
  private CheapestInsertion() {}

  /** The problem must have no precedence. */
  static Plan solveAndSearch(Problem problem) {
    DraftingBoard board = new DraftingBoard(problem);
    Comparator<Integer> longestFirst =
        Comparator.comparingDouble(
            order -> -board.metres(0, board.firstPlace(order), board.lastPlace(order)));
    Draft draft = board.empty();
    for (int order : Arrays.stream(board.orders()).boxed().sorted(longestFirst).toList()) {
      draft = Objects.requireNonNullElse(draft.with(cheapest(board, draft, order), order), draft);
    }
    return FinalSearch.run(board, List.of(draft), () -> false);
  }

  private static int cheapest(DraftingBoard board, Draft draft, int order) {
    int cheapest = 0;
    for (int vehicle = 1; vehicle < board.vehicleCount(); vehicle++) {
      if (RegretInsertion.price(board, draft, vehicle, order)
          < RegretInsertion.price(board, draft, cheapest, order)) {
        cheapest = vehicle;
      }
    }
    return cheapest;
  }
}
