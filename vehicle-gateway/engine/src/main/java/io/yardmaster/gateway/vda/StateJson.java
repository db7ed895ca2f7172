package io.yardmaster.gateway.vda;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.gateway.vda.VehicleState.ActionState;
import io.yardmaster.gateway.vda.VehicleState.Fault;
import io.yardmaster.gateway.vda.VehicleState.NodeState;
import io.yardmaster.gateway.vda.VehicleState.Position;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a state message of any version. It forgives what it can, but not the lack of a field whose
 * default would make a busy vehicle look idle.
 */
public final class StateJson {
  private StateJson() {}

  /**
   * Reads one message.
   *
   * @throws BadInputException if it lacks something that safety depends on
   */
  public static VehicleState read(JsonNode state) {
    if (!state.path("nodeStates").isArray()) {
      throw new BadInputException("\"nodeStates\" is missing, or is not a list");
    }
    JsonNode power = either(state, "powerSupply", "batteryState");
    JsonNode percent = either(power, "stateOfCharge", "batteryCharge");
    JsonNode safety = state.path("safetyState");
    List<ActionState> instant = list(state, "instantActionStates", StateJson::action);
    List<ActionState> actions = new ArrayList<>(list(state, "actionStates", StateJson::action));
    actions.addAll(instant);
    return new VehicleState(
        state.path("orderId").asText(""),
        state.path("orderUpdateId").asLong(),
        state.path("lastNodeId").asText(""),
        state.path("lastNodeSequenceId").asLong(),
        state.path("distanceSinceLastNode").asDouble(),
        list(state, "nodeStates", StateJson::node),
        actions,
        (int) instant.stream().filter(ActionState::ended).count(),
        flag(state, "driving"),
        state.path("paused").asBoolean() || safety.path("fieldViolation").asBoolean(),
        Sender.text(state, "operatingMode"),
        position(either(state, "mobileRobotPosition", "agvPosition")),
        percent.isNumber() ? Math.min(1, Math.max(0, percent.doubleValue() / 100)) : null,
        power.path("charging").asBoolean(),
        state.path("loads").isArray() ? state.path("loads").size() : null,
        !either(safety, "activeEmergencyStop", "eStop").asText("NONE").equals("NONE"),
        list(state, "errors", StateJson::fault));
  }

  private static NodeState node(JsonNode node) {
    return new NodeState(
        Sender.text(node, "nodeId"), node.path("sequenceId").asLong(), flag(node, "released"));
  }

  private static ActionState action(JsonNode action) {
    String id = action.path("actionId").asText("");
    return new ActionState(
        id,
        Objects.requireNonNullElse(Action.typeIn(id), action.path("actionType").asText("")),
        Sender.text(action, "actionStatus"),
        either(action, "actionResult", "resultDescription").asText(""));
  }

  private static @Nullable Position position(JsonNode position) {
    if (!position.path("x").isNumber() || !position.path("y").isNumber()) {
      return null;
    }
    return new Position(
        position.path("x").doubleValue(),
        position.path("y").doubleValue(),
        position.path("mapId").asText(""),
        either(position, "localized", "positionInitialized").asBoolean(true));
  }

  private static Fault fault(JsonNode error) {
    return new Fault(
        error.path("errorType").asText(""),
        error.path("errorLevel").asText(""),
        error.path("errorDescription").asText(""),
        list(error, "errorReferences", it -> it.path("referenceValue").asText("")));
  }

  private static boolean flag(JsonNode owner, String field) {
    if (!owner.path(field).isBoolean()) {
      throw new BadInputException(Quote.of(field) + " is missing, or is not true or false");
    }
    return owner.path(field).booleanValue();
  }

  private static JsonNode either(JsonNode owner, String sinceVersion3, String before) {
    return owner.path(owner.has(sinceVersion3) ? sinceVersion3 : before);
  }

  private static <T> List<T> list(JsonNode owner, String field, Function<JsonNode, T> reader) {
    return owner.path(field).valueStream().map(reader).toList();
  }
}
