package io.yardmaster.tactical.batch;

import io.yardmaster.model.BadInputException;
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
      objection = objectionToStops(problem);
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

  /** Proofs and flights are made for orders of one or two stops, each on one node. */
  private @Nullable String objectionToStops(Problem problem) {
    boolean takesAny = this != EXACT && this != HYBRID_COMBINATION && this != BRANCH_AND_PRICE;
    if (takesAny && !problem.hasAssistants()) {
      return null;
    }
    Set<String> stations = problem.stationsInUse().keySet();
    for (Order order : problem.orders()) {
      boolean atStation =
          order.stops().stream().anyMatch(stop -> stations.contains(stop.stop().node()));
      if (atStation || !order.hasShortForm()) {
        String fault =
            "order %s has %s"
                .formatted(
                    Quote.of(order.id()), atStation ? "a stop at a station" : "a list of stops");
        if (problem.hasAssistants()) {
          throw new BadInputException(
              "no solver plans lists of stops or stations for vehicles with assistants, and "
                  + fault);
        }
        return "takes no lists of stops and no stations, and " + fault;
      }
    }
    return null;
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
