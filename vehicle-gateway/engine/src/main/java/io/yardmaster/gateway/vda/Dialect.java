package io.yardmaster.gateway.vda;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one vehicle speaks VDA 5050. docs/vehicles.md explains each setting.
 *
 * @param topic a template for a {@link TopicFilter}
 * @param version for our headers; the vehicle's own if absent
 * @param tolerance how many metres from a node still count as on it
 * @param horizon the most unreleased nodes in an order
 * @param fullCharge the reading, from 0 to 1, that its battery charges to
 * @param actions by purpose; one that is absent is not sent
 * @param nodes what is special about some nodes, by id
 */
public record Dialect(
    String topic,
    @Nullable String version,
    double tolerance,
    int horizon,
    double fullCharge,
    @Nullable String instantActionsField,
    @Nullable String deviationField,
    Map<String, Action> actions,
    Map<String, Station> nodes) {
  // Many chargers stop short of the top.
  private static final double AS_GOOD_AS_FULL = 0.95;

  static final String START_CHARGING = Action.START_CHARGING.type();
  static final String STOP_CHARGING = Action.STOP_CHARGING.type();

  // Versions 2.0 and 2.1 require the first two.
  private static final Map<String, JsonNode> LOAD_HANDLING =
      Map.of(
          "stationType", TextNode.valueOf("floor"),
          "loadType", TextNode.valueOf("EPAL"),
          "stationName", TextNode.valueOf("{node}"));

  public static final Dialect STANDARD =
      new Dialect(
          "+/+/+/" + TopicFilter.VEHICLE,
          null,
          0.5,
          10,
          1,
          null,
          null,
          Map.of(
              StopKind.PICKUP.label(),
              new Action("pick", LOAD_HANDLING),
              StopKind.DELIVERY.label(),
              new Action("drop", LOAD_HANDLING),
              START_CHARGING,
              Action.START_CHARGING,
              STOP_CHARGING,
              Action.STOP_CHARGING),
          Map.of());

  /**
   * What is special about a node.
   *
   * @param theta the heading that a vehicle must have there, in radians
   * @param parameters for the action of a stop there, over those of the dialect
   */
  public record Station(@Nullable Double theta, Map<String, JsonNode> parameters) {}

  /** The dialect's action for a stop, or null if the vehicle only has to stand there. */
  public @Nullable Action actionAt(String node, StopId stop, double seconds) {
    Action action = actions.get(stop.kind().label());
    if (action == null) {
      return null;
    }
    Map<String, JsonNode> parameters = new HashMap<>(action.parameters());
    Station station = nodes.get(node);
    if (station != null) {
      parameters.putAll(station.parameters());
    }
    parameters.replaceAll(
        (key, value) ->
            switch (value.asText()) {
              case "{node}" -> TextNode.valueOf(node);
              case "{order}" -> TextNode.valueOf(stop.order());
              case "{duration}" -> DoubleNode.valueOf(seconds);
              default -> value;
            });
    return new Action(action.type(), parameters);
  }

  /** The vehicle's reading as a share of its own full charge. */
  public @Nullable Double chargeOf(VehicleState state) {
    if (state.charge() == null) {
      return null;
    }
    double share = state.charge() / fullCharge;
    return share >= AS_GOOD_AS_FULL ? 1 : share;
  }

  public @Nullable Action startCharging() {
    return actions.get(START_CHARGING);
  }

  public @Nullable Action stopCharging() {
    return actions.get(STOP_CHARGING);
  }

  public @Nullable Double thetaAt(String node) {
    Station station = nodes.get(node);
    return station == null ? null : station.theta();
  }
}
