package io.yardmaster.inference;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.tactical.batch.DraftingBoard;
import io.yardmaster.tactical.batch.Solver;
import java.util.List;

/** The kinds of network. Each has its own inputs, and its own way from scores to a plan. */
public enum Architecture {
  NEURAL(Solver.NEURAL, List.of("pairs", "links")),
  DECONNET(Solver.DECONNET, List.of("planes"));

  private static final List<String> LABELS = List.of(NEURAL.label(), DECONNET.label());

  private final Solver solver;

  @SuppressWarnings("ImmutableEnumChecker")
  final List<String> inputs;

  Architecture(Solver solver, List<String> inputs) {
    this.solver = solver;
    this.inputs = inputs;
  }

  public Solver solver() {
    return solver;
  }

  public String label() {
    return solver.label();
  }

  public static Architecture named(String label) {
    if (!LABELS.contains(label)) {
      throw new BadInputException(Quote.unknown("learned solver", label, LABELS));
    }
    return values()[LABELS.indexOf(label)];
  }

  List<InputsVersion> inputsVersions() {
    return this == NEURAL ? List.of(InputsVersion.FIRST) : List.of(InputsVersion.values());
  }

  Decoding begin(Problem problem, InputsVersion version) {
    solver.checkSizeOf(problem);
    DraftingBoard board = new DraftingBoard(problem);
    return this == NEURAL ? new PairDecoding(board) : new PlaneDecoding(board, version);
  }
}
