package io.yardmaster.cli.sizing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.yardmaster.simulator.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * One simulation of a comparison.
 *
 * @param complete whether every order was delivered or withdrawn
 * @param figures absent if it was refused
 * @param refusal why this fleet or planner cannot be run on these files
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Trial(
    String planner,
    int vehicles,
    boolean complete,
    Outcome.@Nullable Figures figures,
    @Nullable String refusal) {
  public static Trial of(String planner, int vehicles, Outcome outcome) {
    return new Trial(planner, vehicles, outcome.isComplete(), outcome.figures(), null);
  }

  public static Trial refused(String planner, int vehicles, String reason) {
    return new Trial(planner, vehicles, false, null, reason);
  }

  Outcome.Figures result() {
    return requireNonNull(figures);
  }
}
