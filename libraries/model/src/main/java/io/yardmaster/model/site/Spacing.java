package io.yardmaster.model.site;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How long a vehicle holds a node. */
public enum Spacing {
  /** From setting off toward it until reaching the next one: for real vehicles. */
  @JsonProperty("clear")
  CLEAR,
  /** Until leaving it, so that vehicles can follow closely: for fleets that move in step. */
  @JsonProperty("tight")
  TIGHT
}
