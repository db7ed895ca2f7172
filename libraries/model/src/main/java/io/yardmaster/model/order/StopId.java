package io.yardmaster.model.order;

import io.yardmaster.model.internal.Since;

/**
 * Names one stop of one order. {@link Order#stopId} makes it, and {@link Order#indexOf} finds it.
 * It tells whether it begins or ends its order, so that a reader of reports needs no order.
 *
 * @param index its place in the order's list, from 0
 * @param count the length of that list; 0 for an order with no list, whose stops differ in kind
 */
public record StopId(String order, StopKind kind, @Since(2) int index, @Since(2) int count) {
  /** A stop of an order that is given by {@code pickup}, {@code delivery} or {@code visit}. */
  public StopId(String order, StopKind kind) {
    this(order, kind, 0, 0);
  }

  /** Whether serving it binds a live order to its vehicle. */
  public boolean beginsOrder() {
    return count == 0 ? kind.beginsOrder() : index == 0;
  }

  public boolean endsOrder() {
    return count == 0 ? kind.endsOrder() : index == count - 1;
  }

  /** Such as "pickup", or "pickup (stop 3 of 5)". */
  public String label() {
    return count == 0
        ? kind.label()
        : kind.label() + " (stop " + (index + 1) + " of " + count + ")";
  }

  @Override
  public String toString() {
    return label() + " of order " + order;
  }
}
