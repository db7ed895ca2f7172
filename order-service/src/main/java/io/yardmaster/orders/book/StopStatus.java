package io.yardmaster.orders.book;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.yardmaster.model.order.StopKind;
import org.jspecify.annotations.Nullable;

/**
 * How far one of an order's stops has got.
 *
 * @param node the node or station that the order names; once it has started, the node
 * @param station the station that the order names, once a node of it has been chosen
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StopStatus(
    StopKind kind,
    String node,
    @Nullable String station,
    State state,
    @Nullable Double startedAt,
    @Nullable Double finishedAt) {

  /** A stop passes through each of these. */
  public enum State {
    @JsonProperty("pending")
    PENDING,
    @JsonProperty("started")
    STARTED,
    @JsonProperty("finished")
    FINISHED
  }
}
