package io.yardmaster.inference;

import io.yardmaster.model.batch.Plan;
import io.yardmaster.tactical.batch.Draft;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes DeConNet: scores each {@link Part} once, and gives each order to its best-scored vehicle
 * that keeps every rule with it. If none of its part does, the cheapest of the others takes it.
 */
final class PlaneDecoding implements Decoding {
  /** The planes of one part take 150 kB. */
  private static final int PARTS_PER_PASS = 16;

  private final DraftingBoard board;
  private final InputsVersion version;
  private final Positions positions;
  private final List<Part> parts;

  /** By order, the vehicles of its part by falling score. */
  private final Map<Integer, List<Integer>> preferences = new HashMap<>();

  private int scoredParts;

  PlaneDecoding(DraftingBoard board, InputsVersion version) {
    this.board = board;
    this.version = version;
    positions = new Positions(board.problem());
    parts = Part.divide(positions, board.vehicleCount(), board.orders());
  }

  @Override
  public List<List<Tensor>> questions() {
    return parts.subList(scoredParts, Math.min(parts.size(), scoredParts + PARTS_PER_PASS)).stream()
        .map(part -> List.of(Planes.of(board, positions, part, version)))
        .toList();
  }

  @Override
  public void answer(List<Tensor> scores) {
    for (Tensor answer : scores) {
      Part part = parts.get(scoredParts++);
      for (int slot = 0; slot < part.orders().size(); slot++) {
        int row = slot;
        preferences.put(
            part.orders().get(slot),
            IntStream.range(0, part.vehicles().size())
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -answer.get(row, column)))
                .map(part.vehicles()::get)
                .toList());
      }
    }
  }

  @Override
  public Plan networksPlan() {
    Draft draft = board.empty();
    for (int order : board.orders()) {
      List<Integer> preferred = preferences.get(order);
      if (preferred != null && draft.isOpen(order)) {
        Draft longer = withFirstThatFits(draft, order, preferred);
        if (longer == null) {
          longer = withFirstThatFits(draft, order, cheapestFirst(draft, order));
        }
        draft = longer == null ? draft : longer;
      }
    }
    return board.finish(List.of(draft));
  }

  private List<Integer> cheapestFirst(Draft draft, int order) {
    return IntStream.range(0, board.vehicleCount())
        .boxed()
        .sorted(Comparator.comparingDouble(vehicle -> draft.price(vehicle, order)))
        .toList();
  }

  private static @Nullable Draft withFirstThatFits(Draft draft, int order, List<Integer> vehicles) {
    for (int vehicle : vehicles) {
      Draft longer = draft.with(vehicle, order);
      if (longer != null) {
        return longer;
      }
    }
    return null;
  }
}
