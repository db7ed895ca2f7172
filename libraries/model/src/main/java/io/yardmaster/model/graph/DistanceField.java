package io.yardmaster.model.graph;

/** The cost from every node to one target. Immutable. */
public final class DistanceField {
  /** Larger than any cost, and small enough that a few can be added up. */
  public static final int UNREACHABLE = 500_000_000;

  static final char NO_WAY = Character.MAX_VALUE;

  private static final char[] NO_UNITS = {};
  private static final int[] NO_COSTS = {};

  // Where all costs are small multiples of one quantum, as on a grid, two bytes a node hold them.
  private final char[] units;
  private final int quantum;
  private final int[] costs;

  private DistanceField(char[] units, int quantum, int[] costs) {
    this.units = units;
    this.quantum = quantum;
    this.costs = costs;
  }

  static DistanceField ofUnits(char[] units, int quantum) {
    return new DistanceField(units, quantum, NO_COSTS);
  }

  /** Copies costs that are all multiples of the quantum. */
  static DistanceField ofCosts(int[] costs, int quantum) {
    char[] units = new char[costs.length];
    for (int node = 0; node < costs.length; node++) {
      if (costs[node] == UNREACHABLE) {
        units[node] = NO_WAY;
      } else if (costs[node] / quantum < NO_WAY) {
        units[node] = (char) (costs[node] / quantum);
      } else {
        return new DistanceField(NO_UNITS, 0, costs.clone());
      }
    }
    return ofUnits(units, quantum);
  }

  /** From leaving the node until arriving at the target. */
  public int from(int node) {
    if (quantum == 0) {
      return costs[node];
    }
    char count = units[node];
    return count == NO_WAY ? UNREACHABLE : count * quantum;
  }

  long bytes() {
    return 2L * units.length + 4L * costs.length;
  }
}
