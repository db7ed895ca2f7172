package io.yardmaster.model.order;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Where an order stands, as users see it. */
public enum OrderState {
  @JsonProperty("accepted")
  ACCEPTED,
  @JsonProperty("assigned")
  ASSIGNED,
  @JsonProperty("pickedUp")
  PICKED_UP,
  @JsonProperty("delivered")
  DELIVERED,
  @JsonProperty("rejected")
  REJECTED,
  @JsonProperty("withdrawn")
  WITHDRAWN,
  @JsonProperty("failed")
  FAILED
}
