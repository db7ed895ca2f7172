package io.yardmaster.model.order;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;

/** Which of an order's stops is meant. */
public enum StopKind {
  @JsonProperty("pickup")
  PICKUP,
  @JsonProperty("delivery")
  DELIVERY,
  /** Work at a place, with no load. */
  @JsonProperty("visit")
  VISIT;

  public boolean beginsOrder() {
    return this != DELIVERY;
  }

  public boolean endsOrder() {
    return this != PICKUP;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
