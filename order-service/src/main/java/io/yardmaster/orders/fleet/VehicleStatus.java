package io.yardmaster.orders.fleet;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.yardmaster.model.message.Step;
import io.yardmaster.orders.book.Waiting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle as users see it.
 *
 * @param node the last node that it has reached, at {@code x} and {@code y}
 * @param step what it is doing, with the time at which it really started
 * @param aboard the orders whose loads it carries
 * @param charge of its battery, from 0 to 1; absent if it has none
 * @param reason the sentence in {@code waiting}
 */
public record VehicleStatus(
    String id,
    State state,
    String node,
    double x,
    double y,
    @Nullable Step step,
    List<String> aboard,
    @Nullable Double charge,
    boolean charging,
    @Nullable String reason,
    @Nullable Waiting waiting) {

  /** A vehicle that stalls or breaks down still finishes its step. */
  public enum State {
    @JsonProperty("idle")
    IDLE,
    @JsonProperty("moving")
    MOVING,
    @JsonProperty("serving")
    SERVING,
    @JsonProperty("waiting")
    WAITING,
    @JsonProperty("stalled")
    STALLED,
    @JsonProperty("brokenDown")
    BROKEN_DOWN
  }
}
