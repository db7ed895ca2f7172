package io.yardmaster.model.order;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;

/** What is done at a stop. */
public enum StopKind {
  @JsonProperty("pickup")
  PICKUP,
  @JsonProperty("delivery")
  DELIVERY,
  /** Work at a place, with no load. */
  @JsonProperty("visit")
  VISIT;

  /** Holds for the short form alone. {@link StopId#beginsOrder} knows lists too. */
  public boolean beginsOrder() {
    return this != DELIVERY;
  }

  /** Holds for the short form alone. {@link StopId#endsOrder} knows lists too. */
  public boolean endsOrder() {
    return this != PICKUP;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
