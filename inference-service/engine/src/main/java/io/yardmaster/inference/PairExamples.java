package io.yardmaster.inference;

import io.yardmaster.tactical.batch.Draft;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Writes a solved problem for {@code neural} to learn from. A record is a window: its pairs, its
 * links, and for each order the column of its vehicle, or -1 if that is not on offer.
 */
final class PairExamples {
  private PairExamples() {}

  /** Builds the plan in a random sequence, and writes each window on the way. */
  static void write(Records records, DraftingBoard board, int[] vehicleOf, SplittableRandom random)
      throws IOException {
    Yardsticks yardsticks = new Yardsticks(board);
    PairFeatures features = new PairFeatures(board, yardsticks);
    Draft draft = board.empty();
    while (draft != null) {
      Window window = new Window(board, yardsticks, draft, new BitSet());
      // The last order goes where it is best, which teaches next to nothing.
      if (window.orders.length < 2) {
        return;
      }
      write(records, window, features.of(window), vehicleOf);
      int steps = PairDecoding.ordersPerPass(window);
      for (int row : random.ints(0, window.orders.length).distinct().limit(steps).toArray()) {
        int order = window.orders[row];
        draft = draft == null ? null : draft.with(vehicleOf[order], order);
      }
    }
  }

  private static void write(Records records, Window window, List<Tensor> inputs, int[] vehicleOf)
      throws IOException {
    DataOutputStream out = records.file("pairs", window.orders.length, window.vehicles.length);
    for (Tensor input : inputs) {
      for (float value : input.values) {
        out.writeShort(Records.steps(value));
      }
    }
    List<Integer> columns = Arrays.stream(window.vehicles).boxed().toList();
    for (int order : window.orders) {
      boolean fits = Double.isFinite(window.draft.price(vehicleOf[order], order));
      out.writeShort(fits ? columns.indexOf(vehicleOf[order]) : -1);
    }
  }
}
