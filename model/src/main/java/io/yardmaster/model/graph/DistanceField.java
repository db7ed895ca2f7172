package io.yardmaster.model.graph;

/** The cost from every node to one target. Immutable. */
public final class DistanceField {
  /** Larger than any cost, and small enough that a few can be added up. */
  public static final int UNREACHABLE = 500_000_000;

  private static final char NONE = Character.MAX_VALUE;
  private static final char[] NO_UNITS = {};
  private static final int[] NO_COSTS = {};

  // Where all costs are small multiples of one quantum, as on a grid, two bytes a node hold them.
  private final char[] units;
  private final int quantum;
  private final int[] costs;

  DistanceField(int[] exact, int quantum) {
    char[] compact = new char[exact.length];
    boolean fits = true;
    for (int node = 0; node < exact.length && fits; node++) {
      int count = exact[node] == UNREACHABLE ? NONE : exact[node] / quantum;
      fits = count < NONE || exact[node] == UNREACHABLE;
      compact[node] = (char) count;
    }
    this.quantum = fits ? quantum : 0;
    units = fits ? compact : NO_UNITS;
    costs = fits ? NO_COSTS : exact.clone();
  }

  /** From leaving the node until arriving at the target. */
  public int from(int node) {
    if (quantum == 0) {
      return costs[node];
    }
    char count = units[node];
    return count == NONE ? UNREACHABLE : count * quantum;
  }

  long bytes() {
    return 2L * units.length + 4L * costs.length;
  }
}
