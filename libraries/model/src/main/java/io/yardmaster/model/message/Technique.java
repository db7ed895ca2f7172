package io.yardmaster.model.message;

import java.util.Locale;

/** A part of the default planner that can be turned off, to measure what it adds. */
public enum Technique {
  /** Improving the sequences after inserting new orders. */
  ANNEALING,
  /** Moves of single stops, for vehicles that carry several loads. */
  INTERLEAVING,
  /** Weighing old orders more. */
  AGEING,
  /** Spreading idle vehicles toward the demand. */
  PLACEMENT,
  /** Using real travel times and expected delays in the sequences. */
  FEEDBACK,
  /** Replanning groups of vehicles around delayed ones. */
  REPAIR,
  /** Changing a route that is reserved, while the vehicle's next stop stays the same. */
  REPLANNING,
  /** Splitting a round's work over two threads. */
  PARALLEL;

  /** How {@link PlannerSettings#without} names it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
