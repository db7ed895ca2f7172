package io.yardmaster.model.order;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What to do with an order whose windows cannot be met. */
public enum OnLate {
  @JsonProperty("serve")
  SERVE,
  @JsonProperty("reject")
  REJECT
}
