package io.yardmaster.tactical.batch;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.tactical.batch.assisted.PaperScope;
import io.yardmaster.tactical.batch.exact.BranchAndBound;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The methods of batch planning. */
public enum Solver {
  /** Ruin and recreate with annealing; the best choice for all but a proof. */
  DEFAULT("default"),
  /** The population-based coalition metaheuristic of Arbanas et al. */
  CBM_POP("cbm-pop"),
  /** An iterated auction: one pass, with no search after it. */
  AUCTION("auction"),
  /** Branch and bound, or dynamic programming, for small problems. */
  EXACT("exact"),
  /** The method of Zhou et al. for one vehicle with one assistant. */
  HYBRID_COMBINATION("hybrid-combination"),
  /** Their method for several vehicles with assistants. */
  BRANCH_AND_PRICE("branch-and-price"),
  /** Our own network, which scores pairs of a vehicle and an order. */
  NEURAL("neural"),
  /** The dense-concatenate network of Lee, Choi and Suh. */
  DECONNET("deconnet");

  private static final String STRICT = "its priority is strict";

  private final String label;

  Solver(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** The time limit where a user gives none. A proof that is cut short is worth nothing. */
  public double usualSeconds() {
    return this == EXACT ? 60 : 5;
  }

  /** Whether more threads or machines make its plans better. */
  public boolean cooperates() {
    return this == DEFAULT || this == CBM_POP;
  }

  /**
   * Whether its plans come from the inference engine, and not from a search in a {@link BatchRun}.
   */
  public boolean isLearned() {
    return this == NEURAL || this == DECONNET;
  }

  /** Refuses a problem that is too large for this solver, or of a kind that it does not plan. */
  public void checkSizeOf(Problem problem) {
    String objection =
        switch (this) {
          case DEFAULT, EXACT -> null;
          case HYBRID_COMBINATION -> PaperScope.objectionForOneTeam(problem);
          case BRANCH_AND_PRICE -> PaperScope.objection(problem);
          default ->
              problem.hasAssistants()
                  ? "does not plan flights, and a vehicle has assistants"
                  : null;
        };
    if (objection == null) {
      objection = objectionToFeatures(problem);
    }
    if (objection != null) {
      throw new BadInputException(
          "the solver " + label + " " + objection + "; use the solver default");
    }
    if (this == EXACT && problem.orders().size() > BranchAndBound.MAX_ORDERS) {
      throw new BadInputException(
          "the solver exact takes at most %d orders, and this problem has %d; use the solver default"
              .formatted(BranchAndBound.MAX_ORDERS, problem.orders().size()));
    }
  }

  /** Throws if another solver would not help. */
  private @Nullable String objectionToFeatures(Problem problem) {
    if (problem.strictPriority() && problem.objective() == Objective.PROFIT) {
      throw new BadInputException(
          "strict priority does not go with the objective profit, under which money decides what is left out");
    }
    String list = listOrStationIn(problem);
    String beyondFlights = list != null ? list : otherRuleIn(problem);
    if (beyondFlights != null && problem.hasAssistants()) {
      throw new BadInputException(
          "no solver plans this for vehicles with assistants: " + beyondFlights);
    }
    String feature =
        switch (this) {
          case DEFAULT -> null;
          case EXACT -> list;
          case HYBRID_COMBINATION, BRANCH_AND_PRICE -> beyondFlights;
          default -> problem.strictPriority() ? STRICT : null;
        };
    return feature == null ? null : "cannot plan this problem: " + feature;
  }

  static @Nullable String listOrStationIn(Problem problem) {
    Set<String> stations = problem.stationsInUse().keySet();
    for (Order order : problem.orders()) {
      if (order.stops().stream().anyMatch(stop -> stations.contains(stop.stop().node()))) {
        return "order " + Quote.of(order.id()) + " has a stop at a station";
      } else if (!order.hasShortForm()) {
        return "order " + Quote.of(order.id()) + " has a list of stops";
      }
    }
    return null;
  }

  private static @Nullable String otherRuleIn(Problem problem) {
    if (!problem.collected().isEmpty()) {
      return "an order has \"collect\"";
    } else if (problem.shifts().values().stream().anyMatch(shift -> shift.leaveAt() > 0)) {
      return "a vehicle has \"leaveAt\"";
    }
    return problem.strictPriority() ? STRICT : null;
  }

  public static Solver named(String label) {
    for (Solver solver : values()) {
      if (solver.label.equals(label)) {
        return solver;
      }
    }
    throw new BadInputException(
        "there is no solver %s; choose one of %s"
            .formatted(
                Quote.of(label),
                Arrays.stream(values()).map(Solver::label).collect(Collectors.joining(", "))));
  }
}
