package io.yardmaster.gateway.vda;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** Something for a vehicle to do, on a node or at once. */
public record Action(String type, Map<String, JsonNode> parameters) {
  public static final Action CANCEL_ORDER = plain("cancelOrder");
  public static final Action STATE_REQUEST = plain("stateRequest");
  public static final Action CLEAR_INSTANT_ACTIONS = plain("clearInstantActions");

  static Action plain(String type) {
    return new Action(type, Map.of());
  }
}
