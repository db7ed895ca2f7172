package io.yardmaster.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.site.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A small, strict VDA 5050 vehicle that drives at 1 m/s. Its fields script its quirks. */
final class ScriptedVehicle {
  final String id;
  final String version;

  boolean stopsAtNextNode;
  boolean reportsPosition = true;
  boolean reportsLoads = true;
  boolean listsStateRequests = true;
  boolean listsActionTypes = true;
  boolean runsWhileCharging;
  int ticksBetweenStates = 100;
  boolean keepsHorizon;
  boolean claimsToDrive;
  boolean failsActions;
  boolean refusesActions;
  double cancelSeconds;
  double percentPerSecond = 1;
  double mostPercent = 100;
  String mode = "AUTOMATIC";
  String errorLevel;

  double x;
  double y;
  String lastNode;
  int loads;
  double percent = 50;
  boolean charging;

  /** The actions that it has carried out, with the node of each. */
  final List<String> deeds = new ArrayList<>();

  final List<String> refusals = new ArrayList<>();

  private final List<JsonNode> ahead = new ArrayList<>();
  private final Map<String, ObjectNode> orderActions = new LinkedHashMap<>();
  private final Map<String, ObjectNode> instantActions = new LinkedHashMap<>();
  private String orderId = "";
  private long update;
  private long lastSequence;
  private boolean driving;
  private boolean cancelled;
  private ObjectNode cancel;
  private ObjectNode work;
  private double secondsLeft;
  private String refusedOrder;
  private boolean changed = true;

  ScriptedVehicle(String id, String version, Node start) {
    this.id = id;
    this.version = version;
    putOn(start);
  }

  String prefix() {
    return (isVersion3() ? "vda5050/v3" : "uagv/v2") + "/acme/" + id;
  }

  private boolean isVersion3() {
    return version.startsWith("3");
  }

  void putOn(Node node) {
    x = node.x();
    y = node.y();
    lastNode = node.id();
    changed = true;
  }

  /** Forgets all but where it is and what it carries, as a reboot or manual mode makes it. */
  void reboot() {
    ahead.clear();
    orderActions.clear();
    instantActions.clear();
    orderId = "";
    update = 0;
    lastSequence = 0;
    driving = false;
    cancel = null;
    work = null;
    changed = true;
  }

  boolean isWorking() {
    return work != null;
  }

  boolean isCancelling() {
    return cancel != null;
  }

  List<String> route(boolean released) {
    return ahead.stream()
        .filter(node -> node.get("released").asBoolean() == released)
        .map(node -> node.get("nodeId").asText())
        .toList();
  }

  void takeOrder(JsonNode order) {
    List<JsonNode> nodes = order.get("nodes").valueStream().toList();
    String refusal = objectionTo(order, nodes.get(0));
    changed = true;
    if (refusal != null) {
      if (!refusal.equals("repeat")) {
        refusals.add(refusal);
        refusedOrder = order.get("orderId").asText();
      }
      return;
    }
    if (!order.get("orderId").asText().equals(orderId)) {
      orderActions.clear();
      lastNode = nodes.get(0).get("nodeId").asText();
      lastSequence = 0;
      for (JsonNode action : nodes.get(0).get("actions")) {
        work = list(orderActions, action, "RUNNING");
        secondsLeft = 2;
      }
    }
    if (!keepsHorizon || nodes.size() > 1) {
      ahead.removeIf(node -> !node.get("released").asBoolean());
    }
    ahead.addAll(nodes.subList(1, nodes.size()));
    orderId = order.get("orderId").asText();
    update = order.get("orderUpdateId").asLong();
    cancelled = false;
    refusedOrder = null;
  }

  private String objectionTo(JsonNode order, JsonNode first) {
    long number = order.get("orderUpdateId").asLong();
    if (!mode.equals("AUTOMATIC") || charging || cancel != null) {
      return "not available";
    } else if (order.get("orderId").asText().equals(orderId)) {
      if (number <= update) {
        return number == update ? "repeat" : "outdated";
      }
      int base = route(true).size();
      String end = base == 0 ? lastNode : ahead.get(base - 1).get("nodeId").asText();
      boolean stitches =
          first.get("nodeId").asText().equals(end)
              && first.get("sequenceId").asLong() == lastSequence + 2L * base;
      return stitches && !cancelled ? null : "not stitched";
    } else if (!ahead.isEmpty() || work != null) {
      return "other order active";
    } else if (number != 0 || (refusesActions && !first.get("actions").isEmpty())) {
      return "invalid";
    }
    JsonNode allowed = first.at("/nodePosition/allowedDeviationXY" + (isVersion3() ? "/a" : ""));
    return metresTo(first) <= allowed.asDouble() ? null : "out of range";
  }

  void takeInstantAction(JsonNode action) {
    String type = action.get("actionType").asText();
    changed = true;
    if (type.equals("cancelOrder")) {
      // Like some real vehicles, it does not answer at all if it has no order.
      if (cancel == null && (!ahead.isEmpty() || work != null)) {
        cancel = list(instantActions, action, "RUNNING");
        cancelled = true;
        secondsLeft = cancelSeconds;
        int kept = stopsAtNextNode && driving ? 1 : 0;
        ahead.subList(kept, ahead.size()).clear();
        driving = kept > 0;
        endWork("FAILED");
        deeds.add(type + " " + lastNode);
      }
      return;
    } else if (type.endsWith("Charging")) {
      charging = type.startsWith("start");
      deeds.add(type + " " + lastNode);
    } else if (type.equals("clearInstantActions")) {
      instantActions.values().removeIf(it -> !it.equals(cancel));
    }
    if (listsStateRequests || !type.equals("stateRequest")) {
      if (!charging) {
        instantActions.values().stream()
            .filter(it -> it.get("actionType").asText().endsWith("Charging"))
            .forEach(it -> it.put("actionStatus", "FINISHED"));
      }
      boolean runs = runsWhileCharging && type.startsWith("start");
      list(instantActions, action, runs ? "RUNNING" : "FINISHED");
    }
    if (!isVersion3() && instantActions.size() > 5) {
      instantActions.values().stream()
          .filter(it -> !it.equals(cancel))
          .findFirst()
          .ifPresent(oldest -> instantActions.values().remove(oldest));
    }
  }

  private static ObjectNode list(Map<String, ObjectNode> states, JsonNode action, String status) {
    ObjectNode state = JsonNodeFactory.instance.objectNode().put("actionStatus", status);
    state.put("actionId", action.get("actionId").asText());
    state.put("actionType", action.get("actionType").asText());
    states.put(action.get("actionId").asText(), state);
    return state;
  }

  void pass(double seconds) {
    secondsLeft -= seconds;
    percent = Math.min(mostPercent, percent + (charging ? seconds * percentPerSecond : 0));
    if (work != null && secondsLeft <= 0) {
      endWork(failsActions ? "FAILED" : "FINISHED");
    } else if (work == null && !charging && errorLevel == null && !route(true).isEmpty()) {
      drive(seconds);
    } else if (cancel != null && secondsLeft <= 0 && ahead.isEmpty()) {
      cancel.put("actionStatus", "FINISHED");
      cancel = null;
      changed = true;
    }
  }

  private void endWork(String status) {
    if (work != null && status.equals("FINISHED")) {
      String type = work.get("actionType").asText();
      loads += type.equals("pick") ? 1 : -1;
      deeds.add(type + " " + lastNode);
    }
    if (work != null) {
      work.put("actionStatus", status);
    }
    work = null;
    changed = true;
  }

  private void drive(double metres) {
    JsonNode next = ahead.get(0);
    double share = Math.min(1, metres / metresTo(next));
    x += share * (next.at("/nodePosition/x").asDouble() - x);
    y += share * (next.at("/nodePosition/y").asDouble() - y);
    changed |= !driving || share == 1;
    if (share == 1) {
      ahead.remove(0);
      lastNode = next.get("nodeId").asText();
      lastSequence = next.get("sequenceId").asLong();
    }
    driving = !route(true).isEmpty();
  }

  private double metresTo(JsonNode node) {
    JsonNode position = node.get("nodePosition");
    return Math.hypot(position.get("x").asDouble() - x, position.get("y").asDouble() - y);
  }

  boolean hasNews() {
    return changed;
  }

  ObjectNode header() {
    ObjectNode message = JsonNodeFactory.instance.objectNode().put("version", version);
    return message.put("manufacturer", "acme").put("serialNumber", id);
  }

  ObjectNode state() {
    changed = false;
    boolean three = isVersion3();
    ObjectNode state = header().put("orderId", orderId).put("orderUpdateId", update);
    state.put("lastNodeId", lastNode).put("lastNodeSequenceId", lastSequence);
    state.put("driving", driving || claimsToDrive).put("operatingMode", mode);
    state.putArray("nodeStates").addAll(ahead);
    state.putArray("actionStates").addAll(orderActions.values());
    state.withArray(three ? "instantActionStates" : "actionStates").addAll(instantActions.values());
    if (!listsActionTypes) {
      state = state.deepCopy();
      state.findParents("actionType").forEach(action -> ((ObjectNode) action).remove("actionType"));
    }
    if (reportsPosition) {
      ObjectNode position = state.putObject(three ? "mobileRobotPosition" : "agvPosition");
      position.put("x", x).put("y", y).put("mapId", "floor");
      position.put(three ? "localized" : "positionInitialized", true);
    }
    ObjectNode power = state.putObject(three ? "powerSupply" : "batteryState");
    power.put(three ? "stateOfCharge" : "batteryCharge", percent).put("charging", charging);
    if (reportsLoads) {
      ArrayNode aboard = state.putArray("loads");
      IntStream.range(0, loads).forEach(load -> aboard.addObject());
    }
    ArrayNode errors = state.putArray("errors");
    if (errorLevel != null) {
      errors.addObject().put("errorType", "motor").put("errorLevel", errorLevel);
    }
    if (refusedOrder != null) {
      ObjectNode error = errors.addObject().put("errorType", "orderError");
      error.put("errorLevel", "WARNING").put("errorDescription", refusals.get(refusals.size() - 1));
      error.putArray("errorReferences").addObject().put("referenceValue", refusedOrder);
    }
    return state;
  }
}
