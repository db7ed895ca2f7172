package io.yardmaster.model.site;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What a node is meant for. Roles guide planning; any node can be a stop. */
public enum Role {
  @JsonProperty("station")
  STATION,
  @JsonProperty("parking")
  PARKING,
  @JsonProperty("charger")
  CHARGER
}
