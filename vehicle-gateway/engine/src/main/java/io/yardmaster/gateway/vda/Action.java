package io.yardmaster.gateway.vda;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Something for a vehicle to do, on a node or at once. */
public record Action(String type, Map<String, JsonNode> parameters) {
  public static final Action CANCEL_ORDER = plain("cancelOrder");
  public static final Action STATE_REQUEST = plain("stateRequest");
  public static final Action CLEAR_INSTANT_ACTIONS = plain("clearInstantActions");
  public static final Action START_CHARGING = plain("startCharging");
  public static final Action STOP_CHARGING = plain("stopCharging");

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern ID = Pattern.compile("ym\\.([a-zA-Z]+)\\..+");

  /** The id of an instant action of this type, from which {@link #typeIn} reads the type back. */
  public String id(String attempt) {
    return "ym." + type + "." + attempt;
  }

  /** With these JSON values over its own parameters. */
  public Action with(Map<String, Object> values) {
    Map<String, JsonNode> merged = new HashMap<>(parameters);
    merged.putAll(asTrees(values));
    return new Action(type, merged);
  }

  private static Map<String, JsonNode> asTrees(Map<String, Object> values) {
    Map<String, JsonNode> trees = new HashMap<>();
    values.forEach((key, value) -> trees.put(key, JSON.valueToTree(value)));
    return trees;
  }

  /**
   * A state need not repeat an action's type. Null unless the id is of one of our instant actions.
   */
  static @Nullable String typeIn(String id) {
    Matcher parts = ID.matcher(id);
    return parts.matches() ? parts.group(1) : null;
  }

  private static Action plain(String type) {
    return new Action(type, Map.of());
  }
}
