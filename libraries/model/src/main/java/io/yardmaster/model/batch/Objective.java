package io.yardmaster.model.batch;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What a batch plan is best at. Except for {@link #PROFIT}, plans rank by orders served, then by
 * tardiness, and only then by the objective.
 */
public enum Objective {
  @JsonProperty("distance")
  DISTANCE,
  /** The sum of driving times. */
  @JsonProperty("time")
  TIME,
  /** When the last vehicle is done, with the way to its end. */
  @JsonProperty("makespan")
  MAKESPAN,
  /** The fewest vehicles, then the least distance. */
  @JsonProperty("vehicles")
  VEHICLES,
  /** The most orders; among those the highest priorities, then the least distance. */
  @JsonProperty("served")
  SERVED,
  /** Revenue, less penalties and the costs that the problem states. */
  @JsonProperty("profit")
  PROFIT,
  /** What vehicles and their work cost; the distance, where the problem states no costs. */
  @JsonProperty("cost")
  COST,
  /** Makespan against cost. */
  @JsonProperty("pareto")
  PARETO;

  public static Objective named(String label) {
    List<String> labels = Stream.of(values()).map(Objective::label).toList();
    if (!labels.contains(label)) {
      throw new BadInputException(Quote.unknown("objective", label, labels));
    }
    return values()[labels.indexOf(label)];
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
