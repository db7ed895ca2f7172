package io.yardmaster.gateway.vda;

import io.yardmaster.model.validation.Quote;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What we use of a vehicle's state message, in no particular version.
 *
 * @param nodes those of its order that it has yet to reach
 * @param actions of its order, and instant ones
 * @param endedInstantActions how many it keeps until they are cleared, as it does from version 3
 * @param charge from 0 to 1
 * @param loads how many it has aboard, if it can tell
 * @param held whether it is paused, or has something in its protective field
 */
public record VehicleState(
    String orderId,
    long orderUpdate,
    String lastNode,
    long lastSequence,
    double metresSinceLastNode,
    List<NodeState> nodes,
    List<ActionState> actions,
    int endedInstantActions,
    boolean driving,
    boolean held,
    String mode,
    @Nullable Position position,
    @Nullable Double charge,
    boolean charging,
    @Nullable Integer loads,
    boolean emergencyStop,
    List<Fault> faults) {

  // Some vehicles show these as running for as long as their effect lasts.
  private static final Set<String> NO_HINDRANCE =
      Set.of(Action.STATE_REQUEST.type(), Dialect.START_CHARGING, Dialect.STOP_CHARGING);

  public record NodeState(String id, long sequence, boolean released) {}

  public record ActionState(String id, String type, String status, String result) {
    public boolean finished() {
      return status.equals("FINISHED");
    }

    public boolean failed() {
      return status.equals("FAILED") || status.equals("RETRIABLE");
    }

    public boolean ended() {
      return finished() || status.equals("FAILED");
    }
  }

  public record Position(double x, double y, String map, boolean known) {}

  /** An entry of {@code errors}, with the values of its references. */
  public record Fault(String type, String level, String description, List<String> references) {
    public String describe() {
      return Quote.of(type) + (description.isEmpty() ? "" : " (" + Quote.of(description) + ")");
    }
  }

  /** Whether it takes orders from us. */
  public boolean automatic() {
    return mode.equals("AUTOMATIC") || mode.equals("SEMIAUTOMATIC");
  }

  /** Whether it stands still and would take a new order. A horizon alone makes it busy. */
  public boolean idle() {
    return !driving
        && nodes.isEmpty()
        && actions.stream().allMatch(it -> it.ended() || NO_HINDRANCE.contains(it.type()));
  }

  public boolean isRunning(Action action) {
    return actions.stream().anyMatch(it -> !it.ended() && it.type().equals(action.type()));
  }

  public @Nullable ActionState action(String id) {
    return actions.stream().filter(it -> it.id().equals(id)).findFirst().orElse(null);
  }

  public @Nullable Fault fault(String level) {
    return faults.stream().filter(it -> it.level().equals(level)).findFirst().orElse(null);
  }

  public List<String> horizon() {
    return nodes.stream().filter(node -> !node.released()).map(NodeState::id).toList();
  }
}
