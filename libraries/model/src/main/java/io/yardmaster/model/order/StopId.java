package io.yardmaster.model.order;

/** Names one stop of one order. */
public record StopId(String order, StopKind kind) {
  @Override
  public String toString() {
    return kind.label() + " of order " + order;
  }
}
