package io.yardmaster.operational.rescue;

import java.util.Deque;

/**
 * A way of moving other vehicles aside on a {@link Board}. What fails leaves the board as it was.
 */
interface Shunting {
  /** Drives a vehicle along these arcs, and tells whether that worked. */
  boolean drive(int vehicle, Deque<Integer> way);

  /** Moves a vehicle along one arc, wherever that pushes the others. */
  boolean step(int vehicle, int arc);

  /** Brings as many vehicles as it can to these places. A node is listed once for each. */
  void park(int[] places);
}
